using System.CommandLine;
using TestRunner.Isolation;

namespace TestRunner;

/// <summary>The command line.</summary>
internal static class Program
{
    /// <summary>The exit code for a wrong command line, or a file that cannot be read or written.</summary>
    public const int UsageError = 2;

    private static readonly Argument<string> CatalogPath =
        new("catalog") { Description = "The catalog.xml of a W3C test suite" };

    private static readonly Option<string[]> Sets =
        new("--set") { Description = "Run only the test sets whose names match", HelpName = "GLOB" };

    private static readonly Option<string[]> Cases =
        new("--case") { Description = "Run only the test cases whose names match", HelpName = "GLOB" };

    private static readonly Option<string> Results =
        new("--results") { Description = "Write each case's set, name, outcome and detail", HelpName = "FILE.tsv" };

    private static readonly Option<string> Report =
        new("--report") { Description = "Write the results in the W3C submission format", HelpName = "FILE.xml" };

    private static readonly Option<string> KnownFailures =
        new("--known-failures") { Description = "Succeed only if exactly the listed cases fail", HelpName = "FILE" };

    private static readonly Option<int> Jobs =
        Positive("--jobs", "N", "The number of worker processes", Environment.ProcessorCount);

    private static readonly Option<int> Timeout = Positive("--timeout", "SECONDS", "Fail a case that takes longer", 30);

    public static int Main(string[] arguments) => Run(arguments, Console.Out, Console.Error);

    public static int Run(string[] arguments, TextWriter output, TextWriter errors)
    {
        var worker = new Option<bool>(Worker.Flag) { Hidden = true };
        var command = new RootCommand("Runs a W3C test suite for XPath or XSLT.")
        {
            CatalogPath, Sets, Cases, Results, Report, KnownFailures, Jobs, Timeout, worker,
        };
        command.SetAction(parsed =>
            parsed.GetValue(worker) ? Worker.Serve(OptionsOf(parsed)) : SuiteRun.Execute(OptionsOf(parsed), output));
        try
        {
            ParseResult parsed = command.Parse(arguments);
            int code = parsed.Invoke(new() { Output = output, Error = errors, EnableDefaultExceptionHandler = false });
            return parsed.Errors.Count > 0 ? UsageError : code;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            errors.WriteLine($"error: {e.Message}");
            return UsageError;
        }
    }

    private static Option<int> Positive(string name, string unit, string description, int fallback) => new(name)
    {
        Description = description,
        HelpName = unit,
        DefaultValueFactory = _ => fallback,
        CustomParser = result =>
        {
            if (!int.TryParse(result.Tokens[0].Value, out int value) || value < 1)
                result.AddError($"{name} must be a positive whole number.");
            return value;
        },
    };

    /// <summary>The full path, as a worker has another current folder.</summary>
    private static string CatalogOf(ParseResult parsed) => Path.GetFullPath(parsed.GetRequiredValue(CatalogPath));

    private static RunOptions OptionsOf(ParseResult parsed) => new(CatalogOf(parsed))
    {
        Sets = parsed.GetValue(Sets) ?? [],
        Cases = parsed.GetValue(Cases) ?? [],
        Results = parsed.GetValue(Results),
        Report = parsed.GetValue(Report),
        KnownFailures = parsed.GetValue(KnownFailures),
        Jobs = parsed.GetValue(Jobs),
        Timeout = TimeSpan.FromSeconds(parsed.GetValue(Timeout)),
    };
}
