using System.CommandLine;
using System.IO.Enumeration;
using Benchmarks;
using Benchmarks.Bounds;
using Benchmarks.Engines;

var cases = new Argument<FileInfo>("CASES") { Description = "A cases.tsv" }.AcceptExistingOnly();
var tool = new Argument<FileInfo>("TOOL") { Description = "The native xslt40" }.AcceptExistingOnly();
var folder = new Argument<DirectoryInfo>("FOLDER") { Description = "A folder of cases" }.AcceptExistingOnly();
var cii = new Argument<FileInfo[]>("SCHEMA INVOICE") { Arity = new(2, 2) }.AcceptExistingOnly();
var words = new Argument<string[]>("WORDS");
Option<string> filter = Option("--case", "Only the workloads that match", "*");
Option<bool> alone = Option("--alone", "Leave out the peers, as when profiling", false);
Option<string> jar = Option("--saxon", "The jar of Saxon-HE", "/usr/share/java/Saxon-HE.jar");
Option<string?> docBook = Option<string?>("--docbook", "DocBook XSL's html/docbook.xsl", null);
Option<string?> validator = Option<string?>("--en16931", "The EN 16931 validator for UBL, as XSLT", null);
Option<string?> xslTng = Option<string?>("--xsltng", "The docbook.xsl of DocBook xslTNG", null);
Option<DirectoryInfo?> baseline =
    Option<DirectoryInfo?>("--baseline", "The folder of another build of the tool, to stand in for the peers", null);
Option<string?> chart = Option<string?>("--chart", "An SVG file to draw the ratios in", null);
Option<int> milliseconds = Option("--slice", "The milliseconds of each of an engine's ten turns", 100);
Option<int> megabytes = Option("--megabytes", "The size of the larger streamed input", 2000);

Command once = Verb(OwnProcess.Command, "Runs one transformation for another benchmark", words, (parsed, _) =>
    OwnProcess.Serve(parsed.GetRequiredValue(words)));
once.Hidden = true;
Command probe = Verb(ProbeRunner.Command, "Runs one probe of the limits", words, (parsed, _) =>
    ProbeRunner.Serve(parsed.GetRequiredValue(words)[0]));
probe.Hidden = true;
Command validateOnce = Verb(SchemaValidation.Command, "Runs one turn of validation", words, (parsed, _) =>
    SchemaValidation.Serve(parsed.GetRequiredValue(words)));
validateOnce.Hidden = true;

return new RootCommand("The benchmarks of Xslt40")
{
    Verb("compare", "Times the workloads of a file beside XslCompiledTransform and Saxon-HE", cases, (parsed, _) =>
        Compare(parsed, Listed(parsed))),
    Verb("slow", "Times the cases of a folder at ten times their size, beside Saxon-HE", folder, (parsed, _) =>
        WithEngines(parsed, engines => SizedCase.Run(
            SizedCase.ReadAll(parsed.GetRequiredValue(folder)).Where(each => IsWanted(parsed, each.Workload)),
            [.. engines.Where(engine => engine is not CompiledTransformEngine)],
            Slice(parsed)))),
    Verb("everyday", "Times the work that users bring, beside the same peers", null, (parsed, work) =>
        Compare(parsed, work.All())),
    Verb("growth", "Times the everyday work, the XMark joins and common idioms at two sizes", cases, (parsed, work) =>
        Growth.Run(work, Listed(parsed), parsed.GetRequiredValue(filter), Slice(parsed))),
    Verb("scaling", "Times folds over maps, arrays, sequences and strings at three sizes", null, (parsed, _) =>
        Scaling.Run(Slice(parsed))),
    Verb("tool", "Measures whole processes of the tool beside xsltproc and Saxon-HE", tool, (parsed, work) =>
        new WholeProcesses(parsed.GetRequiredValue(tool).FullName, parsed.GetRequiredValue(jar), work).Run()),
    Verb("streaming", "Measures the memory and speed of streamed transformations", null, (parsed, work) =>
        Streaming.Run(work, parsed.GetValue(megabytes))),
    Verb("validation", "Times XSD validation beside System.Xml.Schema and xmllint", cii, (parsed, work) =>
        SchemaValidation.Run(work, parsed.GetRequiredValue(cii)[0].FullName, parsed.GetRequiredValue(cii)[1].FullName)),
    Verb("services", "Times asynchronous runs and shared documents against a small plain run", null, (parsed, _) =>
        Services.Run(Slice(parsed))),
    Verb("limits", "Measures refusals, growth, cancellation and retained memory on hostile input", null, (parsed, _) =>
        ProbeRunner.Run(parsed.GetRequiredValue(filter))),
    once, probe, validateOnce, filter, alone, jar, docBook, validator, xslTng, baseline, chart, milliseconds, megabytes,
}.Parse(args).Invoke();

static Option<T> Option<T>(string name, string description, T value) =>
    new(name) { Description = description, DefaultValueFactory = _ => value, Recursive = true };

// A benchmark gives false if a result is wrong.
Command Verb(string name, string description, Argument? argument, Func<ParseResult, EverydayWork, bool> run)
{
    Command command = argument is null ? new(name, description) : new(name, description) { argument };
    command.SetAction(parsed =>
    {
        using var work = new EverydayWork(parsed.GetValue(docBook), parsed.GetValue(validator))
        {
            XslTng = parsed.GetValue(xslTng),
        };
        return run(parsed, work) ? 0 : 1;
    });
    return command;
}

TimeSpan Slice(ParseResult parsed) => TimeSpan.FromMilliseconds(parsed.GetValue(milliseconds));

IEnumerable<Workload> Listed(ParseResult parsed) => Workload.ReadAll(parsed.GetRequiredValue(cases).FullName);

bool IsWanted(ParseResult parsed, Workload workload) =>
    FileSystemName.MatchesSimpleExpression(parsed.GetValue(filter), workload.Name);

bool Compare(ParseResult parsed, IEnumerable<Workload> workloads) => WithEngines(parsed, engines =>
    new Comparison(engines, Slice(parsed)) { ChartPath = parsed.GetValue(chart) }
        .Run([.. workloads.Where(workload => IsWanted(parsed, workload))]));

bool WithEngines(ParseResult parsed, Func<IEngine[], bool> run)
{
    if (parsed.GetValue(baseline) is { } other)
        return run([new Xslt40Engine(), new BaselineEngine(other.FullName)]);
    if (!parsed.GetValue(alone) && !File.Exists(parsed.GetValue(jar)))
    {
        Console.Error.WriteLine($"There is no {parsed.GetValue(jar)}. Install Saxon-HE, or give --saxon or --alone.");
        return false;
    }
    using SaxonEngine? saxon = parsed.GetValue(alone) ? null : new SaxonEngine(parsed.GetRequiredValue(jar));
    IEngine[] peers = saxon is null ? [] : [new CompiledTransformEngine(), saxon];
    return run([new Xslt40Engine(), .. peers]);
}
