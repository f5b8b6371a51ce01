using System.Security.Cryptography;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Tests.Fuzzing;

/// <summary>
/// Fuzzes a target for a span of CPU time. An input with a new outcome becomes a seed, and so do accepted ones for a
/// while, so that the run gets ever further from where it began. The folder gets <c>log.txt</c>, <c>current.txt</c>
/// with the input being tried, and for each kind of finding a shrunk <c>.input</c> and a <c>.report</c>.
/// </summary>
internal sealed class LongRun(Target target, string folder) : IDisposable
{
    private const int MostAccepted = 2000;

    private readonly Watchdog _watchdog = new(target, TimeSpan.FromSeconds(0.2));
    private readonly SafeFileHandle _current =
        File.OpenHandle(Path.Combine(folder, "current.txt"), FileMode.Create, FileAccess.Write);

    private readonly HashSet<string> _shapes = [];
    private readonly List<string> _findings = [];

    /// <summary>Tries the inputs that earlier runs found, and then new ones. Returns the kinds of finding.</summary>
    public List<string> Run(int seconds)
    {
        TimeSpan start = Watchdog.CpuTime;
        foreach (string path in Directory.GetFiles(folder, "*.input"))
            Replay(path);
        string[] seeds = [.. target.Seeds, .. target.MoreSeeds()];
        List<string> accepted = [.. seeds], novel = [.. seeds];
        var mutator = new Mutator(target.Tokens, seeds, seedNumber: (ulong)seconds);
        long count = 0, acceptedCount = 0;
        for (double spent = 0, logged = 0; spent < seconds; count++)
        {
            string input = mutator.Mutate(mutator.Pick<IReadOnlyList<string>>([seeds, accepted, accepted, novel]));
            Outcome outcome = Try(input);
            if (outcome == Outcome.Accepted)
            {
                acceptedCount++;
                if (accepted.Count < MostAccepted)
                    accepted.Add(input);
                else
                    accepted[mutator.Below(MostAccepted)] = input;
            }
            else if (outcome.Fault is not null)
            {
                Record(input, outcome);
            }
            else if (outcome != Outcome.Cancelled && _shapes.Add(outcome.Shape))
            {
                novel.Add(input);
            }
            spent = (Watchdog.CpuTime - start).TotalSeconds;
            if (spent < Math.Min(logged + 30, seconds))
                continue;
            logged = spent;
            Log($"{spent:F0} s of CPU, {count + 1} inputs, {acceptedCount} accepted, {_shapes.Count} kinds of error");
        }
        return _findings;
    }

    public void Dispose()
    {
        _watchdog.Dispose();
        _current.Dispose();
    }

    private void Log(string line) => File.AppendAllLines(Path.Combine(folder, "log.txt"), [line]);

    private Outcome Try(string input)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(Notation.Write(input));
        RandomAccess.Write(_current, bytes, 0);
        RandomAccess.SetLength(_current, bytes.Length);
        return _watchdog.Try(input);
    }

    private void Replay(string path)
    {
        string input = Notation.Read(File.ReadAllText(path));
        Outcome outcome = Try(input);
        File.Delete(path);
        File.Delete(Path.ChangeExtension(path, "report"));
        if (outcome.Fault is not null)
            Record(input, outcome);
    }

    private void Record(string input, Outcome outcome)
    {
        if (_findings.Contains(outcome.Shape))
            return;
        _findings.Add(outcome.Shape);
        (input, outcome) = Shrink(input, outcome);
        string name = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(outcome.Shape)), 0, 4);
        File.WriteAllText(Path.Combine(folder, $"{name}.input"), Notation.Write(input));
        File.WriteAllText(Path.Combine(folder, $"{name}.report"), Notation.Write($"{outcome.Shape}\n{outcome.Fault}"));
        Log($"{name}: {outcome.Shape}");
    }

    /// <summary>Removes pieces, the largest first, and then characters, for as long as the fault stays.</summary>
    private (string, Outcome) Shrink(string input, Outcome outcome)
    {
        TimeSpan end = Watchdog.CpuTime + TimeSpan.FromSeconds(1);
        Queue<Piece> cuts = CutsOf(input);
        while (Watchdog.CpuTime < end && cuts.TryDequeue(out Piece cut))
        {
            string shorter = cut.Replace(input, "");
            if (Try(shorter) is var next && next.Shape == outcome.Shape)
                (input, outcome, cuts) = (shorter, next, CutsOf(shorter));
        }
        return (input, outcome);
    }

    private static Queue<Piece> CutsOf(string input) => new(Piece.AllOf(input)
        .Concat(Enumerable.Range(0, input.Length).Select(i => new Piece("", i, i + 1)))
        .Where(cut => cut.End > cut.Start)
        .OrderByDescending(cut => cut.End - cut.Start));
}
