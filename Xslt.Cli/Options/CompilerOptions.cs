using System.CommandLine;
using XPath.Core;
using XPath.Core.Reading;
using Xslt.Cli.Reports;
using Xslt.Cli.Running;
using Xslt.Compiler;
using Xslt.Compiler.Packages;
using Xslt.Runtime;

namespace Xslt.Cli.Options;

/// <summary>How stylesheets are compiled.</summary>
internal sealed class CompilerOptions(Command command, bool runsChecks = false)
{
    private readonly Option<string[]> _packages =
        command.Values("--package FILE", "A library package that xsl:use-package can choose. Give it once for each");

    private readonly Option<string[]> _schemas =
        command.Values("--schema FILE", "A schema for --validate, and for xsl:import-schema to find by its namespace");

    private readonly Option<string> _version = command
        .Value("--xslt-version 4.0", "Apply the rules of 4.0 also to code that declares an earlier version")
        .AcceptOnlyFromAmong("4.0");

    private readonly ToleranceOptions _tolerance = new(command);

    private readonly Option<string> _collation = command.Value(
        "--collation URI", "The default collation, as in http://www.w3.org/2013/collation/UCA?lang=de");

    private readonly Option<bool> _fallback =
        command.Flag("--streaming-fallback", "Where code cannot be streamed as declared, warn and run it in memory");

    private readonly Option<bool> _explain =
        command.Flag("--explain", "Show the rule tables and the optimised expressions");

    public bool Explains(ParseResult parsed) => parsed.GetValue(_explain);

    /// <summary>Compiles a stylesheet or, if it may be a document, the one that it names.</summary>
    public Stylesheet Compile(
        string path,
        IDictionary<string, object?> parameters,
        Session session,
        bool mayBeDocument = false,
        Func<ReadOptions, ReadOptions>? reading = null,
        Coverage? coverage = null)
    {
        CompileOptions options = OptionsFor(parameters, session, reading, coverage);
        Source source = session.File(path, SourceFormat.Xml);
        Stylesheet stylesheet =
            mayBeDocument ? XsltCompiler.CompileAssociated(source, options) : XsltCompiler.Compile(source, options);
        if (Explains(session.Parsed))
            session.Reporter.Write(Explanation.Of(new StylesheetOutline(stylesheet).Components));
        return stylesheet;
    }

    public CompileOptions OptionsFor(
        IDictionary<string, object?> parameters,
        Session session,
        Func<ReadOptions, ReadOptions>? reading = null,
        Coverage? coverage = null)
    {
        ParseResult parsed = session.Parsed;
        var options = new CompileOptions
        {
            Resources = session.Policy,
            ForceVersion4 = parsed.GetValue(_version) is not null,
            XsdVersion = _tolerance.XsdVersionIn(parsed),
            Tolerance = _tolerance.LevelIn(parsed),
            DefaultCollation = parsed.GetValue(_collation),
            AllowStreamingFallback = parsed.GetValue(_fallback),
            PackageSources = [.. parsed.GetValue(_packages)!.Select(file => session.File(file, SourceFormat.Xml))],
            Logger = session.Log,
            WarningLevels = session.Reporter.WarningLevels,
            Coverage = coverage,
            RunsChecks = runsChecks,
            AdjustReading = reading,
        };
        foreach (KeyValuePair<string, object?> parameter in parameters.Where(it => it.Value is not XPathQuery))
            options.StaticParameters.Add(parameter);
        if (parsed.GetValue(_schemas) is [_, ..] schemas)
            options.LoadSchemas(Array.ConvertAll(schemas, file => session.File(file, SourceFormat.Xml)));
        return options;
    }
}
