using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Schema;
using XPath.Core;
using Xslt.Schemas;

namespace Benchmarks;

/// <summary>
/// Loads the CII schemas of EN 16931 and validates a long invoice, beside System.Xml.Schema and xmllint. Each turn is a
/// process of its own, so the first time includes the JIT's work, and its peak memory can be read. Times are
/// those of the CPU, for all threads.
/// </summary>
internal static partial class SchemaValidation
{
    public const string Command = "validate-once";

    private const long Megabyte = 1_000_000;
    private const int Turns = 3;
    private const int WarmLoads = 200;
    private const string Ours = "Xslt40";
    private const string Reader = "XmlReader";
    private const string Xmllint = "xmllint";

    [GeneratedRegex(@"(?s)\s*<(\w+:IncludedSupplyChainTradeLineItem)>.*</\1>")]
    private static partial Regex Lines { get; }

    /// <summary>The invoice gets its lines again and again. False if an engine misjudges it, or a spoilt copy.</summary>
    public static bool Run(EverydayWork work, string schema, string invoice)
    {
        string text = File.ReadAllText(invoice);
        Match lines = Lines.Match(text);
        string[] engines = [Ours, Reader, Xmllint];
        string spoilt = work.Write("spoilt.xml", [text.Insert(lines.Index, "<stray/>")]);
        bool isRight = engines.All(engine => !Measure(engine, schema, spoilt).IsValid);
        Console.WriteLine(
            $"{"",-12}{"input MB",10}{"first s",10}{"again s",10}{"peak MB",10}{"first load ms",15}{"again ms",10}");
        foreach (int megabytes in (int[])[10, 100])
        {
            IEnumerable<string> more = Enumerable.Repeat(lines.Value, (int)(megabytes * Megabyte / lines.Length));
            string input = work.Write("invoice.xml", more.Prepend(text[..lines.Index]).Append(text[lines.Index..]));
            ILookup<string, Turn> turns = Enumerable.Repeat(engines, Turns).SelectMany(round => round)
                .ToLookup(engine => engine, engine => Measure(engine, schema, input));
            foreach (IGrouping<string, Turn> own in turns)
            {
                double[] best = [.. own.First().Figures.Select((_, i) => own.Min(turn => turn.Figures[i]))];
                Console.WriteLine($"{own.Key,-12}{megabytes,10}{best[0],10:F2}" + (best is [_]
                    ? ""
                    : $"{best[1],10:F2}{best[2] / Megabyte,10:F0}{best[3] * 1000,15:F0}{best[4] * 1000,10:F1}"));
                isRight &= own.All(turn => turn.IsValid);
            }
        }
        Console.Write(isRight ? "" : "wrong result\n");
        return isRight;
    }

    /// <summary>The other end of <see cref="Measure"/>. The words are the engine, the schema and the input.</summary>
    public static bool Serve(string[] words)
    {
        Func<string, Func<string, bool>> load = words[0] == Ours ? LoadOurs : LoadTheirs;
        (Func<string, bool> validate, double coldLoad) = Timed(() => load(words[1]));
        (bool isValid, double seconds) = Timed(() => validate(words[2]));
        double again = Timed(() => validate(words[2])).Seconds;
        long peak = Process.GetCurrentProcess().PeakWorkingSet64;
        double warmLoad = Enumerable.Range(0, WarmLoads).Min(_ => Timed(() => load(words[1])).Seconds);
        Console.Write(string.Create(CultureInfo.InvariantCulture, $"{seconds} {again} {peak} {coldLoad} {warmLoad}"));
        return isValid;
    }

    private static Func<string, bool> LoadOurs(string schema)
    {
        SchemaSet set = SchemaSet.Load([Source.FromFile(schema)], ResourcePolicy.LocalFiles);
        return input =>
        {
            bool isValid = true;
            set.FindErrors(Source.FromFile(input), _ => isValid = false);
            return isValid;
        };
    }

    private static Func<string, bool> LoadTheirs(string schema)
    {
        var set = new XmlSchemaSet { XmlResolver = XmlResolver.FileSystemResolver };
        set.Add(null, schema);
        set.Compile();
        return input =>
        {
            bool isValid = true;
            var settings = new XmlReaderSettings { ValidationType = ValidationType.Schema, Schemas = set };
            settings.ValidationEventHandler += (_, _) => isValid = false;
            using var reader = XmlReader.Create(input, settings);
            while (reader.Read())
                continue;
            return isValid;
        };
    }

    private static (T Result, double Seconds) Timed<T>(Func<T> work)
    {
        TimeSpan start = Environment.CpuUsage.TotalTime;
        return (work(), (Environment.CpuUsage.TotalTime - start).TotalSeconds);
    }

    /// <summary>The time of xmllint is that of its whole process, which loads the schema too.</summary>
    private static Turn Measure(string engine, string schema, string input)
    {
        const string Script =
            "TIMEFORMAT='%U %S'; { time xmllint --noout --nonet --stream --schema \"$@\" 2>/dev/null; } 2>&1";
        ProcessStartInfo start = engine == Xmllint
            ? new("bash", ["-c", Script, Xmllint, schema, input])
            : new("dotnet", [typeof(SchemaValidation).Assembly.Location, Command, engine, schema, input]);
        start.RedirectStandardOutput = true;
        using Process child = Process.Start(start)!;
        double[] figures = Array.ConvertAll(
            child.StandardOutput.ReadToEnd().Split(' '), figure => double.Parse(figure, CultureInfo.InvariantCulture));
        child.WaitForExit();
        return new Turn(child.ExitCode == 0, engine == Xmllint ? [figures.Sum()] : figures);
    }

    /// <summary>The figures are in the order of the columns, in seconds and bytes.</summary>
    private sealed record Turn(bool IsValid, double[] Figures);
}
