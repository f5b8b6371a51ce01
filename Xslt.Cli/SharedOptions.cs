using System.CommandLine;
using System.Globalization;
using XPath.Core;
using XPath.Core.Model;
using XPath.Core.Resources;

namespace Xslt.Cli;

/// <summary>What transforming and querying have in common: the input, parameters, and what may be read and written.</summary>
internal sealed class SharedOptions
{
    private readonly Argument<string?> _input = new("INPUT")
    {
        Description = "A file, or - for standard input",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string[]> _parameters = new("--param", "-p")
    {
        Description = "Set a parameter. The text is never evaluated; it is converted to the declared type",
        HelpName = "NAME=TEXT",
    };

    private readonly Option<SourceFormat?> _format = new("--input-format")
    {
        Description = "How to read the input. The default goes by its extension, or is xml",
        HelpName = "xml|json|html|csv|text",
    };

    private readonly Option<bool> _sandbox = new("--sandbox")
    {
        Description = "Read only under the folders of the stylesheet and the input, and write only under the output's",
    };

    private readonly Option<bool> _trustInput = new("--trust-input")
    {
        Description = "Let the input's DTD and entities be any file that the stylesheet may read",
    };

    private readonly Option<string[]> _catalogs = new("--catalog")
    {
        Description = "An XML catalog, to be searched before those of XML_CATALOG_FILES or the system's",
        HelpName = "FILE",
    };

    private readonly Option<bool> _xinclude = new("--xinclude")
    {
        Description = "Expand xi:include in the input and in the documents that are read by URI",
    };

    private readonly Option<string[]> _limits = new("--limit")
    {
        Description = $"Change a limit: {string.Join(", ", Limits.Names)}",
        HelpName = "NAME=VALUE",
    };

    /// <summary>A first argument that the command requires. What looks like an unknown option is not taken for it.</summary>
    public static Argument<string> FileArgument(string name, string description) =>
        RefuseOptions(new Argument<string>(name) { Description = description });

    /// <summary>Splits <c>NAME=VALUE</c>. A name such as <c>Q{a=b}c</c> may hold an equals sign itself.</summary>
    public static (string Name, string Value) Split(string setting, Option option)
    {
        int equals = setting.IndexOf('=', setting.StartsWith("Q{", StringComparison.Ordinal) ? setting.IndexOf('}') + 1 : 0);
        return equals > 0
            ? (setting[..equals], setting[(equals + 1)..])
            : throw new UsageException($"{option.Name} takes {option.HelpName}, but is given '{setting}'.");
    }

    public void AddTo(Command command)
    {
        command.Add(RefuseOptions(_input));
        foreach (Option option in (Option[])[_parameters, _format, _sandbox, _trustInput, _catalogs, _xinclude, _limits])
            command.Add(option);
    }

    public Source? SourceIn(ParseResult parsed, Terminal terminal) => parsed.GetValue(_input) switch
    {
        null => null,
        "-" => Source.FromStream(terminal.Input, format: parsed.GetValue(_format) ?? SourceFormat.Xml),
        var path => Source.FromFile(path, parsed.GetValue(_format)),
    };

    /// <summary>Adds each parameter as <c>xs:untypedAtomic</c>, which is coerced to any declared atomic type.</summary>
    public void AddParameters(ParseResult parsed, IDictionary<string, object?> values)
    {
        foreach ((string name, string text) in parsed.GetValue(_parameters)!.Select(setting => Split(setting, _parameters)))
            values[name] = new XdmValue(Item.Untyped(text));
    }

    public ResourcePolicy PolicyIn(ParseResult parsed)
    {
        ResourcePolicy policy = parsed.GetValue(_sandbox) ? ResourcePolicy.Default : ResourcePolicy.LocalFiles;
        foreach ((string name, string text) in parsed.GetValue(_limits)!.Select(setting => Split(setting, _limits)))
        {
            int limit = Array.IndexOf(Limits.Names, name);
            if (limit < 0)
                throw new UsageException($"There is no limit named '{name}'. The limits are {string.Join(", ", Limits.Names)}.");
            if (!int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) || value == 0)
                throw new UsageException($"The limit {name} must be a positive whole number, but is given '{text}'.");
            policy = policy.WithLimit((ResourceLimit)limit, value);
        }
        foreach (string catalog in parsed.GetValue(_catalogs)!)
            policy = File.Exists(catalog) ? policy.WithCatalog(catalog) : throw new UsageException($"There is no catalog {catalog}.");
        policy = (parsed.GetValue(_xinclude) ? policy.WithXInclude() : policy).WithSystemCatalogs();
        return parsed.GetValue(_trustInput) ? policy.WithTrustedInput() : policy;
    }

    private static T RefuseOptions<T>(T argument)
        where T : Argument
    {
        argument.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: ['-', _, ..] option }])
                result.AddError($"There is no option {option}.");
        });
        return argument;
    }
}
