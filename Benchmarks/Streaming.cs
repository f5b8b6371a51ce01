using Benchmarks.Inputs;

namespace Benchmarks;

/// <summary>Shows that the memory of a streamed transformation does not grow with its input.</summary>
internal static class Streaming
{
    private const long Megabyte = 1_000_000;

    /// <summary>Each ends its result with the number of the last order, or with how many there were.</summary>
    private static readonly string[] Stylesheets = ["shallow-copy", "capture", "copy-of", "iterate", "fork", "merge"];

    /// <summary>Prints a row for each stylesheet at a size and at a tenth of it. False if a result is wrong.</summary>
    public static bool Run(EverydayWork work, int megabytes)
    {
        Console.WriteLine($"{"",-16}{"input MB",10}{"seconds",10}{"MB/s",10}{"peak MB",10}");
        return RunAt(work, megabytes / 10) & RunAt(work, megabytes);
    }

    private static bool RunAt(EverydayWork work, int megabytes)
    {
        int orders = (int)(megabytes * Megabyte / Orders.Size);
        string input = work.Write("orders.xml", Orders.Xml(orders));
        megabytes = (int)(new FileInfo(input).Length / Megabyte);
        bool isRight = Report("XmlReader loop", OwnProcess.CopyLoop);
        foreach (string name in Stylesheets)
            isRight &= Report(name, Path.Join(AppContext.BaseDirectory, "Stylesheets", "streaming", name + ".xsl"));
        return isRight;

        bool Report(string name, string stylesheet)
        {
            Usage usage = OwnProcess.Measure(stylesheet, input);
            bool hasLast = usage.OutputEnd.Contains($"\"{orders}\"", StringComparison.Ordinal);
            Console.WriteLine($"{name,-16}{megabytes,10}{usage.Seconds,10:F1}{megabytes / usage.Seconds,10:F0}"
                + $"{usage.PeakBytes / Megabyte,10}{(hasLast ? "" : "  wrong result")}");
            return hasLast;
        }
    }
}
