using System.Globalization;
using System.Text;
using System.Text.Json;
using Benchmarks.Engines;

namespace Benchmarks;

/// <summary>
/// A stylesheet that makes its own input, whose size is its parameter <c>n</c>. It is a folder with a
/// <c>case.json</c>, such as <c>{"args": ["main.xsl", "-p", "n=800"], "stdout": "401"}</c>.
/// </summary>
/// <param name="Workload">The case at its own size.</param>
/// <param name="Expected">The text that it gives at that size.</param>
internal sealed record SizedCase(Workload Workload, string Expected)
{
    private const int Factor = 10;

    public static IEnumerable<SizedCase> ReadAll(DirectoryInfo folder) =>
        folder.EnumerateFiles("case.json", SearchOption.AllDirectories).OrderBy(file => file.FullName).Select(Read);

    /// <summary>
    /// Checks each case at its own size, and times it at ten times that, where the last engine gives the right result.
    /// </summary>
    public static bool Run(IEnumerable<SizedCase> cases, IEngine[] engines, TimeSpan slice)
    {
        bool isRight = true;
        List<Workload> enlarged = [];
        foreach ((Workload workload, string expected) in cases)
        {
            string result = ResultOf(engines[0], workload);
            if (result != expected)
                Console.WriteLine($"{workload.Name} gives {result} at n={workload.Size}, and not {expected}.");
            isRight &= result == expected;
            Workload large = workload with { Size = Factor * workload.Size };
            string quoted = ResultOf(engines[^1], large).Replace("'", "''", StringComparison.Ordinal);
            enlarged.Add(large with { Assertion = $"normalize-space() = normalize-space('{quoted}')" });
        }
        return new Comparison(engines, slice).Run(enlarged) && isRight;
    }

    private static string ResultOf(IEngine engine, Workload workload) =>
        Encoding.UTF8.GetString(engine.Prepare(workload)!.Result()).Trim();

    private static SizedCase Read(FileInfo file)
    {
        using var json = JsonDocument.Parse(File.ReadAllText(file.FullName));
        string[] words = [.. json.RootElement.GetProperty("args").EnumerateArray().Select(word => word.GetString()!)];
        string size = words.Single(word => word.StartsWith("n=", StringComparison.Ordinal))[2..];
        var workload = new Workload(file.Directory!.Name, "3.0", Path.Join(file.DirectoryName, words[0]), null, "")
        {
            InitialTemplate = "Q{http://www.w3.org/1999/XSL/Transform}initial-template",
            Size = long.Parse(size, CultureInfo.InvariantCulture),
        };
        return new(workload, json.RootElement.GetProperty("stdout").GetString()!.Trim());
    }
}
