using System.CommandLine;
using XPath.Core;
using Xslt.Cli.Shell;

namespace Xslt.Cli.Options;

/// <summary>Which specifications apply, and how closely.</summary>
internal sealed class ToleranceOptions(Command command)
{
    private readonly Option<string> _xsdVersion = command
        .Value("--xsd-version 1.0", "Read schemas as XSD 1.0, and leave out their parts that are marked for 1.1")
        .AcceptOnlyFromAmong("1.0", "1.1");

    private readonly Option<bool> _strict = command.Flag("--strict", "Follow the specifications to the letter");

    private readonly Option<bool> _lenient = command.Flag(
        "--lenient", "Only warn of a missing document(), stray markup, and errors in code that never runs");

    public XsdVersion XsdVersionIn(ParseResult parsed) =>
        parsed.GetValue(_xsdVersion) == "1.0" ? XsdVersion.Version10 : XsdVersion.Version11;

    public Tolerance LevelIn(ParseResult parsed) => (parsed.GetValue(_strict), parsed.GetValue(_lenient)) switch
    {
        (true, true) => throw new UsageException("Give only one of --strict and --lenient."),
        (true, _) => Tolerance.Strict,
        (_, true) => Tolerance.Lenient,
        _ => Tolerance.Default,
    };
}
