using Benchmarks.Inputs;

namespace Benchmarks;

/// <summary>Shows that the memory of a streamed transformation does not grow with its input.</summary>
internal static class Streaming
{
    private const long Megabyte = 1_000_000;

    /// <summary>
    /// Each job ends its result with the number of the last order, or with how many there were. A job of several words
    /// is a chain.
    /// </summary>
    private static readonly Input[] Inputs =
    [
        new("orders.xml", Orders.Size, Orders.Xml,
        [
            OwnProcess.CopyLoop, "shallow-copy", "capture", "copy-of", "iterate", "fork", "merge",
            "group-by", "one-group", "shallow-copy copy-of", "as", "where-populated", "for", "fold-left",
        ]),
        new("orders.jsonl", Orders.JsonSize, Orders.JsonLines, ["json-lines"]),
        new("orders.csv", Orders.CsvSize, Orders.Csv, ["csv"]),
    ];

    /// <summary>Prints a row for each job at a size and at a tenth of it. False if a result is wrong.</summary>
    public static bool Run(EverydayWork work, int megabytes)
    {
        Console.WriteLine($"{"",-22}{"input MB",10}{"seconds",10}{"MB/s",10}{"peak MB",10}");
        bool isRight = true;
        foreach (int size in (int[])[megabytes / 10, megabytes])
        {
            foreach (Input input in Inputs)
                isRight &= RunAt(work, input, size);
        }

        return isRight;
    }

    private static string PathOf(string stylesheet) =>
        Path.Join(AppContext.BaseDirectory, "Stylesheets", "streaming", stylesheet + ".xsl");

    private static bool RunAt(EverydayWork work, Input input, int megabytes)
    {
        int orders = (int)(megabytes * Megabyte / input.SizeOfOrder);
        string path = work.Write(input.Name, input.Lines(orders));
        megabytes = (int)(new FileInfo(path).Length / Megabyte);
        bool isRight = true;
        foreach (string job in input.Jobs)
        {
            isRight &= job == OwnProcess.CopyLoop
                ? Report("XmlReader loop", job)
                : Report(job, string.Join(Path.PathSeparator, job.Split(' ').Select(PathOf)));
        }

        File.Delete(path);
        return isRight;

        bool Report(string name, string stylesheet)
        {
            Usage usage = OwnProcess.Measure(stylesheet, path);
            bool hasLast = usage.OutputEnd.Contains($"\"{orders}\"", StringComparison.Ordinal);
            Console.WriteLine($"{name,-22}{megabytes,10}{usage.Seconds,10:F1}{megabytes / usage.Seconds,10:F0}"
                + $"{usage.PeakBytes / Megabyte,10}{(hasLast ? "" : "  wrong result")}");
            return hasLast;
        }
    }

    private sealed record Input(string Name, int SizeOfOrder, Func<int, IEnumerable<string>> Lines, string[] Jobs);
}
