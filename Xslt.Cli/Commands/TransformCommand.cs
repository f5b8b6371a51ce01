using System.CommandLine;
using System.Diagnostics;
using XPath.Core;
using Xslt.Cli.Batches;
using Xslt.Cli.Foreign;
using Xslt.Cli.Options;
using Xslt.Cli.Reports;
using Xslt.Cli.Running;
using Xslt.Cli.Shell;
using Xslt.Compiler.Packages;
using Xslt.Runtime;
using Xslt.Runtime.Inspection;

namespace Xslt.Cli.Commands;

/// <summary><c>xslt40 STYLESHEET [INPUT...]</c></summary>
internal sealed class TransformCommand(Command command) : ToolCommand(command, Epilogue)
{
    private const string Epilogue = """
        Other commands:
          xslt40 check STYLESHEET...            Report static errors and warnings
          xslt40 lsp                            Serve an editor, by the Language Server Protocol
          xslt40 validate INPUT...              Check documents against schemas and Schematron rules
          xslt40 xpath EXPRESSION [INPUT...]    Evaluate an expression

        Examples:
          xslt40 invoice.xsl invoice.xml -o invoice.html -p title=Rechnung
          xslt40 page.xsl docs/ -o site/ --watch
          xslt40 clean.xsl orders.json --then render.xsl --set indent=yes
          xslt40 -s:invoice.xml -xsl:invoice.xsl title=Rechnung      (as for Saxon)

        Exit codes: 0 success, 1 the transformation failed, 2 usage, 3 stylesheet error,
        4 input unreadable, ill-formed or invalid, 5 output not writable.
        """;

    private readonly Argument<string> _stylesheet = command.Files<string>(
        "STYLESHEET", "The principal module, or alone a document that names it in xml-stylesheet",
        ArgumentArity.ExactlyOne);

    private readonly InputOptions _inputs = new(command);

    private readonly Option<string> _extension =
        command.Value("--extension EXT", "The extension of the results in a folder. The default goes by output method");

    private readonly ParameterOptions _parameters = new(command);
    private readonly Option<string> _template = command.Value("--template NAME", "Start with a named template");
    private readonly Option<string> _mode = command.Value("--mode NAME", "Apply this mode to the input");

    private readonly Option<string> _function =
        command.Value("--function NAME", "Start with a public function, whose arguments are the parameters so named");

    private readonly Option<string[]> _stages =
        command.Values("--then STYLESHEET", "Transform the result with another stylesheet");

    private readonly Option<bool> _assertions = command.Flag("--enable-assertions", "Check xsl:assert instructions");
    private readonly CompilerOptions _compiler = new(command);

    private readonly Option<string> _validation = command
        .Value("--validate strict|lax", "Validate each input against the schemas that are imported or given")
        .AcceptOnlyFromAmong("strict", "lax");

    private readonly ForeignSettings _foreign = new(command);
    private readonly Option<bool> _timing = command.Flag("--timing", "Report the time and the memory taken");
    private readonly Option<bool> _profile = command.Flag("--profile", "List templates and functions by time");

    private readonly Option<string> _coverage =
        command.Value("--coverage FILE", "Write which instructions and branches have run, as Cobertura XML");

    public TransformCommand()
        : this(new("xslt40", "Transforms XML or JSON with XSLT 4.0. With no input, xsl:initial-template runs."))
    {
    }

    protected override ResourcePolicy Complete(ResourcePolicy policy, ParseResult parsed) =>
        _foreign.Apply(policy, parsed);

    protected override ExitCode Run(Session session)
    {
        ParseResult parsed = session.Parsed;
        if (new[] { _template, _mode, _function }.Count(option => parsed.GetValue(option) is not null) > 1)
            throw new UsageException("--template, --mode and --function are three ways to start; give only one.");
        InputList inputs = _inputs.Find(session);
        int jobs = parsed.GetValue(_profile) ? 1 : _inputs.JobsIn(parsed);

        CoverageFile? coverage = parsed.GetValue(_coverage) is { } report ? new CoverageFile(report) : null;
        long start = Stopwatch.GetTimestamp();
        Dictionary<string, object?> parameters = [];
        Stylesheet stylesheet = null!;
        session.Allowance.Run(cancellation =>
        {
            _parameters.AddTo(parameters, _inputs.Csv, session, cancellation);
            stylesheet = Compile(session, parameters, inputs.IsAbsent, coverage?.Counts);
        });
        TimeSpan compiling = Stopwatch.GetElapsedTime(start);

        var outline = new StylesheetOutline(stylesheet);
        if (outline.IsAssociated)
            inputs.Add(parsed.GetRequiredValue(_stylesheet), SourceFormat.Xml);
        SwappedArguments.Warn(outline, inputs, session);
        if (inputs.IsAbsent && _compiler.Explains(parsed))
            return ExitCode.Success;
        Profiler? profiler = parsed.GetValue(_profile) ? stylesheet.StartProfiling() : null;
        ExitCode code = Plan(session, stylesheet, parameters, inputs).Run(jobs);
        coverage?.Write();
        if (profiler is not null)
            session.Reporter.Write(Measurements.Profile(profiler));
        if (parsed.GetValue(_timing))
            session.Reporter.Write(Measurements.Timing(compiling, Stopwatch.GetElapsedTime(start) - compiling));
        return code;
    }

    /// <summary>
    /// Only a lone file can name its stylesheet, so an input that is put first by mistake runs no code.
    /// </summary>
    private Stylesheet Compile(
        Session session, Dictionary<string, object?> parameters, bool isAlone, Coverage? coverage)
    {
        Stylesheet chain = _compiler.Compile(
            session.Parsed.GetRequiredValue(_stylesheet),
            parameters,
            session,
            isAlone,
            _foreign.ReadingIn(session.Parsed),
            coverage);
        foreach (string next in session.Parsed.GetValue(_stages)!)
            chain = chain.Then(_compiler.Compile(next, parameters, session, coverage: coverage));
        return chain;
    }

    private Batch Plan(Session session, Stylesheet stylesheet, Dictionary<string, object?> parameters, InputList inputs)
    {
        ParseResult parsed = session.Parsed;
        var names = new ParameterNames(new StylesheetOutline(stylesheet), parameters);
        List<object?> arguments = parsed.GetValue(_function) is { } function ? names.ArgumentsOf(function) : [];
        names.WarnOfUndeclared(session.Log);

        (string Name, string Value)[] settings = _inputs.SerializationIn(parsed);
        OutputFormat format = Serialization.FormatOf(stylesheet, settings);
        var outputs = new OutputPlan(inputs, _inputs.OutputIn(parsed), parsed.GetValue(_extension), format.Method);
        outputs.Check(isRepeated: session.Watcher is not null);
        Terminal terminal = session.Reporter.Terminal;
        TimeProvider clock = _foreign.ClockIn(parsed);
        return new Batch(session, inputs, outputs.IsStandardOutput ? terminal.Output : null, Transform);

        void Transform(Job job)
        {
            var options = new TransformOptions
            {
                Resources = session.Policy,
                InitialTemplate = parsed.GetValue(_template),
                InitialMode = parsed.GetValue(_mode),
                InitialFunction = parsed.GetValue(_function),
                EnableAssertions = parsed.GetValue(_assertions),
                Validation = parsed.GetValue(_validation) switch
                {
                    null => ValidationMode.None,
                    "lax" => ValidationMode.Lax,
                    _ => ValidationMode.Strict,
                },
                Logger = job.Log,
                Clock = clock,
            };
            Source? source = _foreign.Apply(job.Input.Source, parsed);
            ParameterOptions.Complete(parameters, options.Parameters, ref source, session, job);
            foreach ((string name, string value) in settings)
                options.Serialization[name] = value;
            arguments.ForEach(options.FunctionArguments.Add);
            Destination destination = outputs.PathOf(job.Input) is { } path
                ? Destination.ToFile(path)
                : Destination.ToStream(_foreign.DropsResult(parsed) ? Stream.Null : job.Output, WorkingFolder.Uri);
            stylesheet.Transform(source, destination, options, job.Cancellation);
            if (outputs.IsStandardOutput && terminal.IsInteractive)
                job.Output.WriteByte((byte)'\n');
        }
    }
}
