using TestRunner.Catalogs;
using TestRunner.Isolation;
using TestRunner.Reporting;

namespace TestRunner;

/// <summary>One run of a catalog: shares its test sets among the workers, and reports what they find.</summary>
internal static class SuiteRun
{
    /// <summary>Gives the exit code: 1 if any case did not come out as expected.</summary>
    public static int Execute(RunOptions options, TextWriter output)
    {
        var suite = Suite.Open(options.Catalog);
        if (options.Report is not null && suite is not Catalog)
            throw new InvalidDataException("Only the XSLT and XPath suites have a submission format for --report.");
        KnownFailures known = options.KnownFailures is { } list ? KnownFailures.Read(list) : KnownFailures.None;
        CaseResult[] results = RunSets([.. suite.SetNames.Where(options.SelectsSet)], options);
        if (results.Length == 0)
            throw new InvalidDataException("No test case has the names that were asked for.");
        if (options.Results is not null)
            File.WriteAllText(options.Results, string.Concat(results.Select(result => $"{result}\n")));
        if (options.Report is not null)
            SubmissionReport.Write(options.Report, (Catalog)suite, results);

        string[] surprises = [.. known.Surprises(results, options)];
        foreach (string surprise in surprises)
            output.WriteLine(surprise);
        int passed = results.Count(result => result.Verdict.Status == Status.Pass);
        int failed = results.Count(result => result.Verdict.IsFailure);
        output.WriteLine($"{passed} passed, {failed} failed, {results.Length - passed - failed} skipped");

        // The XSLT and XPath suites themselves count a case as passed if it expects an error and gets any.
        int wrongErrors = results.Count(result => result.Verdict.Status == Status.WrongError);
        if (wrongErrors > 0 && suite is Catalog)
            output.WriteLine($"{passed + wrongErrors} passed if any error code counts");
        return surprises.Length == 0 ? 0 : 1;
    }

    /// <summary>The results are in the order of the catalog, however the work was shared.</summary>
    private static CaseResult[] RunSets(string[] sets, RunOptions options)
    {
        var results = new CaseResult[sets.Length][];
        int taken = -1;
        Task[] jobs = new Task[Math.Min(options.Jobs, sets.Length)];
        for (int i = 0; i < jobs.Length; i++)
            jobs[i] = Task.Factory.StartNew(Work, TaskCreationOptions.LongRunning);
        Task.WhenAll(jobs).GetAwaiter().GetResult();
        return [.. results.SelectMany(set => set)];

        void Work()
        {
            using var supervisor = new Supervisor(options);
            while (Interlocked.Increment(ref taken) is var next && next < sets.Length)
                results[next] = [.. supervisor.Run(sets[next])];
        }
    }
}
