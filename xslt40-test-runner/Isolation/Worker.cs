using System.Collections.Concurrent;
using System.Globalization;
using TestRunner.Catalogs;

namespace TestRunner.Isolation;

/// <summary>
/// The process that runs cases for a <see cref="Supervisor"/>. A request is a line with the name of a set and the
/// number of its cases to pass over. The reply is two lines for each case, its name before it runs and its verdict
/// after, and then an empty line.
/// </summary>
internal static class Worker
{
    public const string Flag = "--worker";

    /// <summary>Stands for the name of a case when its set cannot be read.</summary>
    public const string WholeSet = "*";

    private const int StackSize = 64 << 20;

    /// <summary>Ends with its input, even in the middle of a case, so that it never outlives the supervisor.</summary>
    public static int Serve(RunOptions options)
    {
        BlockingCollection<string> requests = [];
        new Thread(() => Answer(requests, options), StackSize) { IsBackground = true }.Start();
        using var input = new StreamReader(Console.OpenStandardInput());
        while (input.ReadLine() is { } request)
            requests.Add(request);
        return 0;
    }

    private static void Answer(BlockingCollection<string> requests, RunOptions options)
    {
        using var replies = new StreamWriter(Console.OpenStandardOutput());
        Console.SetOut(TextWriter.Null);
        var suite = Suite.Open(options.Catalog);
        foreach (string request in requests.GetConsumingEnumerable())
        {
            string[] fields = request.Split('\t');
            try
            {
                RunnableCase[] cases =
                    [.. suite.RunnableCasesOf(fields[0]).Where(test => options.SelectsCase(test.Name))];
                foreach (RunnableCase test in cases.Skip(int.Parse(fields[1], CultureInfo.InvariantCulture)))
                {
                    replies.WriteLine(test.Name);
                    replies.Flush();
                    replies.WriteLine(test.Run());
                }
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException or InvalidDataException)
            {
                replies.WriteLine(WholeSet);
                replies.WriteLine(Verdict.Fail(e.Message));
            }
            replies.WriteLine();
            replies.Flush();
        }
    }
}
