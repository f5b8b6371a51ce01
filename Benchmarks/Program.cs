using System.CommandLine;
using System.IO.Enumeration;
using Benchmarks;
using Benchmarks.Engines;

var cases = new Argument<FileInfo>("CASES") { Description = "A cases.tsv" }.AcceptExistingOnly();
var filter = new Option<string>("--case") { Description = "Only the workloads that match", DefaultValueFactory = _ => "*" };
var alone = new Option<bool>("--alone") { Description = "Leave out the peers, as when profiling" };
var jar = new Option<string>("--saxon")
{
    Description = "The jar of Saxon-HE",
    DefaultValueFactory = _ => "/usr/share/java/Saxon-HE.jar",
};
var milliseconds = new Option<int>("--slice")
{
    Description = "The milliseconds of each of an engine's ten turns",
    DefaultValueFactory = _ => 100,
    Recursive = true,
};

var compare = new Command("compare", "Times workloads beside XslCompiledTransform and Saxon-HE") { cases, filter, alone, jar };
compare.SetAction(parsed =>
{
    if (!parsed.GetValue(alone) && !File.Exists(parsed.GetValue(jar)))
    {
        Console.Error.WriteLine($"There is no {parsed.GetValue(jar)}. Install Saxon-HE, or give --saxon or --alone.");
        return 2;
    }
    using SaxonEngine? saxon = parsed.GetValue(alone) ? null : new SaxonEngine(parsed.GetRequiredValue(jar));
    IEngine[] engines = saxon is null ? [new Xslt40Engine()] : [new Xslt40Engine(), new CompiledTransformEngine(), saxon];
    IEnumerable<Workload> workloads = Workload.ReadAll(parsed.GetRequiredValue(cases).FullName)
        .Where(workload => FileSystemName.MatchesSimpleExpression(parsed.GetValue(filter), workload.Name));
    return new Comparison(engines, TimeSpan.FromMilliseconds(parsed.GetValue(milliseconds))).Run([.. workloads]) ? 0 : 1;
});

var scaling = new Command("scaling", "Times folds over maps, arrays, sequences and strings at two sizes");
scaling.SetAction(parsed => Scaling.Run(TimeSpan.FromMilliseconds(parsed.GetValue(milliseconds))) ? 0 : 1);

var megabytes = new Option<int>("--megabytes") { Description = "The size of the larger input", DefaultValueFactory = _ => 2000 };
var streaming = new Command("streaming", "Measures the memory and speed of streamed transformations") { megabytes };
streaming.SetAction(parsed => Streaming.Run(parsed.GetValue(megabytes)) ? 0 : 1);

var words = new Argument<string[]>("WORDS");
var once = new Command(OwnProcess.Command, "Runs one transformation, for another benchmark") { words };
once.Hidden = true;
once.SetAction(parsed => OwnProcess.Serve(parsed.GetRequiredValue(words)));

return new RootCommand("The benchmarks of Xslt40") { compare, scaling, streaming, once, milliseconds }.Parse(args).Invoke();
