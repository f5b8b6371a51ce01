using System.CommandLine;
using System.Globalization;
using XPath.Core;
using XPath.Core.Diagnostics;
using Xslt.Cli.Shell;

namespace Xslt.Cli.Options;

/// <summary>What a run may read and write, and how much it may take.</summary>
internal sealed class AccessOptions(Command command)
{
    private readonly Option<string[]> _catalogs = command.Values(
        "--catalog FILE", "An XML catalog, to be searched before those of XML_CATALOG_FILES or the system's");

    private readonly Option<bool> _xinclude =
        command.Flag("--xinclude", "Expand xi:include in the input and in the documents that are read by URI");

    private readonly Option<bool> _sandbox = command.Flag(
        "--sandbox", "Read only under the folders of the stylesheet and the input, and write only under the output's");

    private readonly Option<bool> _trustInput =
        command.Flag("--trust-input", "Let the input's DTD and entities be anything that the stylesheet may read");

    private readonly Option<bool> _network = command.Flag("--allow-network", "Allow reading http and https URIs");

    private readonly Option<string> _timeout =
        command.Value("--timeout SECONDS", "Stop the compilation, or the work on an input, after this long");

    private readonly Option<string> _memory =
        command.Value("--max-memory SIZE", "Stop when the data of all jobs together needs more, as in 512M or 2G");

    private readonly Option<string[]> _limits =
        command.Values("--limit NAME=VALUE", $"Change a limit: {string.Join(", ", Limits.Names)}");

    public ResourcePolicy PolicyIn(ParseResult parsed)
    {
        ResourcePolicy policy = parsed.GetValue(_sandbox) ? ResourcePolicy.Default : ResourcePolicy.LocalFiles;
        foreach ((string name, string text) in parsed.Settings(_limits))
        {
            policy = Array.IndexOf(Limits.Names, name) is >= 0 and int limit
                ? policy.WithLimit((ResourceLimit)limit, _limits.Positive(text))
                : throw _limits.Refusal(name, $"one of the names {string.Join(", ", Limits.Names)}");
        }
        foreach (string catalog in parsed.GetValue(_catalogs)!)
        {
            policy = File.Exists(catalog)
                ? policy.WithCatalog(catalog)
                : throw new UsageException($"There is no catalog {catalog}.");
        }
        if (parsed.GetValue(_xinclude))
            policy = policy.WithXInclude();
        if (parsed.GetValue(_network))
            policy = policy.WithNetwork();
        if (parsed.GetValue(_trustInput))
            policy = policy.WithTrustedInput();
        return policy.WithSystemCatalogs();
    }

    public string[] CatalogsIn(ParseResult parsed) => parsed.GetValue(_catalogs)!;

    public TimeSpan? TimeoutIn(ParseResult parsed)
    {
        if (parsed.GetValue(_timeout) is not { } text)
            return null;
        return Amount(text) is > 0 and double seconds
            ? TimeSpan.FromSeconds(Math.Min(seconds, int.MaxValue / 1000))
            : throw _timeout.Refusal(text, "a positive number of seconds");
    }

    /// <summary>In bytes. The units are powers of 1024, and may end in B or iB.</summary>
    public long? MemoryIn(ParseResult parsed)
    {
        if (parsed.GetValue(_memory) is not { } text)
            return null;
        string size = text.ToUpperInvariant().TrimEnd('B').TrimEnd('I');
        int power = size.Length == 0 ? 0 : "KMGT".IndexOf(size[^1]) + 1;
        return Amount(power > 0 ? size[..^1] : size) * Math.Pow(1024, power) is >= 16 << 20 and < 1e15 and double bytes
            ? (long)bytes
            : throw _memory.Refusal(text, "a size of at least 16M, such as 512M or 2G");
    }

    private static double Amount(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double amount) ? amount : 0;
}
