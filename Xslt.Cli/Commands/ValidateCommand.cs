using System.Collections.Concurrent;
using System.CommandLine;
using XPath.Core;
using XPath.Core.Resources;
using Xslt.Cli.Batches;
using Xslt.Cli.Findings;
using Xslt.Cli.Options;
using Xslt.Cli.Reports;
using Xslt.Cli.Running;
using Xslt.Cli.Shell;
using Xslt.Runtime.Results;
using Xslt.Schemas;
using Xslt.Schematron;

namespace Xslt.Cli.Commands;

/// <summary><c>xslt40 validate INPUT...</c></summary>
internal sealed class ValidateCommand(Command command) : ToolCommand(command, Epilogue)
{
    private const string Epilogue = """
        Examples:
          xslt40 validate order.xml
          xslt40 validate invoices/ --schema Invoice.xsd --rules EN16931-UBL-validation.sch
          xslt40 validate invoices/ --rules rules.sch --report junit -o results.xml

        Exit codes: 0 no input has an error, 1 a rule could not be evaluated, 2 usage, 3 error in the rules
        or schemas, 4 some input has an error or is unreadable, 5 report not writable.
        """;

    private readonly Option<string[]> _schemas =
        command.Values("--schema FILE", "An XSD schema. Give it once for each");

    private readonly Option<string[]> _rules =
        command.Values("--rules FILE", "A Schematron schema, or a stylesheet that writes SVRL. Give it once for each");

    private readonly Option<string> _phase = command.Value("--phase NAME", "Check only the patterns of this phase");

    private readonly Option<string> _report = command
        .Value("--report text|svrl|json|junit", "The form of the findings. Text goes to standard error, as errors do")
        .AcceptOnlyFromAmong("text", "svrl", "json", "junit");

    private readonly InputOptions _inputs = new(command, serializes: false);
    private readonly ToleranceOptions _tolerance = new(command);

    public ValidateCommand()
        : this(new Command("validate", "Checks that documents are well-formed, and meet schemas and Schematron rules."))
    {
    }

    protected override ExitCode Run(Session session)
    {
        ParseResult parsed = session.Parsed;
        InputList inputs = _inputs.Find(session);
        (string form, string? output) = (parsed.GetValue(_report) ?? "text", _inputs.OutputIn(parsed));
        CheckUsage(parsed, inputs, form, output);
        OutputPlan? svrl = form == "svrl" ? new OutputPlan(inputs, output, "svrl", null) : null;
        svrl?.Check(isRepeated: true);
        DocumentValidator validator = null!;
        session.Allowance.Run(cancellation => validator = Compile(session, cancellation));

        bool isPrinted = form == "text" && output is null;
        ConcurrentDictionary<Input, Verdict> verdicts = new(ReferenceEqualityComparer.Instance);
        var batch = new Batch(session, inputs, null, Validate)
        {
            OnFailure = (input, error) => verdicts[input] = new Verdict(input, [Finding.Of(error)], IsChecked: false),
        };
        ExitCode code = batch.Run(_inputs.JobsIn(parsed));
        if (isPrinted || svrl is not null)
            return code;
        Verdict[] all = [.. inputs.All.Select(input => verdicts[input])];
        Write(session, output, stream => FindingReports.Write(form, all, stream));
        return code;

        void Validate(Job job)
        {
            ValidationReport report = validator.Check(job.Input.Source!, job.Log, job.Cancellation);
            job.Code = report.IsValid ? ExitCode.Success : ExitCode.InputError;
            if (isPrinted)
                Print(report, job.Input, session.Reporter);
            else if (svrl is not null)
                Write(session, svrl.PathOf(job.Input), stream => FindingReports.WriteSvrl(report, stream));
            else
                verdicts.TryAdd(job.Input, new Verdict(job.Input, report.Findings, IsChecked: true));
        }
    }

    private static void Print(ValidationReport report, Input input, Reporter reporter)
    {
        Finding[] shown = [.. report.Findings.Where(it => !reporter.IsQuiet || it.Severity == Severity.Error)];
        if (shown.Length > 0)
            reporter.Write(new ErrorReport(reporter).Of(shown, input.Path));
    }

    private static void Write(Session session, string? path, Action<Stream> write)
    {
        using OutputFile? file = path is null ? null : new(Path.GetFullPath(path));
        write(file?.Open() ?? session.Reporter.Terminal.Output);
        file?.Commit();
    }

    private void CheckUsage(ParseResult parsed, InputList inputs, string form, string? output)
    {
        if (inputs.IsAbsent)
            throw new UsageException("Give an input, as in: xslt40 validate order.xml --rules order.sch");
        if (parsed.GetValue(_phase) is not null && parsed.GetValue(_rules) is [])
            throw new UsageException("--phase chooses among the patterns of --rules, but there are none.");
        if (form == "svrl" && inputs.IsBatch && output is null)
            throw new UsageException("A report in SVRL is for one input. For several, give -o a folder.");
        if (form != "svrl" && (Directory.Exists(output) || Path.EndsInDirectorySeparator(output.AsSpan())))
            throw new UsageException($"A {form} report is one file for all inputs, but {output} is a folder.");
        IEnumerable<string?> read =
            [.. inputs.All.Select(input => input.Path), .. parsed.GetValue(_rules)!, .. parsed.GetValue(_schemas)!];
        if (output is not null
            && read.OfType<string>().Select(Path.GetFullPath).Contains(Path.GetFullPath(output), FileUris.PathComparer))
            throw new UsageException($"The report would replace {output}, which is to be read.");
    }

    private DocumentValidator Compile(Session session, CancellationToken cancellation)
    {
        ParseResult parsed = session.Parsed;
        var forSchemas = new SchemaOptions
        {
            Resources = session.Policy,
            Version = _tolerance.XsdVersionIn(parsed),
            Tolerance = _tolerance.LevelIn(parsed),
            Logger = session.Log,
        };
        var options = new ValidatorOptions
        {
            Schemas = FilesIn(_schemas) is [_, ..] files ? SchemaSet.Compile(files, forSchemas, cancellation) : null,
            Phase = parsed.GetValue(_phase),
            Tolerance = forSchemas.Tolerance,
            Resources = session.Policy,
            Logger = session.Log,
        };
        return DocumentValidator.Compile(FilesIn(_rules), options, cancellation);

        Source[] FilesIn(Option<string[]> option) =>
            Array.ConvertAll(parsed.GetValue(option)!, path => session.File(path, SourceFormat.Xml));
    }
}
