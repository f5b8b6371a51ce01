using System.Text;

namespace TestRunner;

internal enum Status
{
    Pass,
    Fail,

    /// <summary>An error was expected and another was raised. This is a failure.</summary>
    WrongError,

    /// <summary>The case does not apply to this product.</summary>
    Skip,
}

/// <summary>How a case or one of its assertions came out, and why.</summary>
internal readonly record struct Verdict(Status Status, string Detail)
{
    private const int LongestDetail = 500;

    /// <summary>In the order of <see cref="TestRunner.Status"/>.</summary>
    private static readonly string[] Keywords = ["pass", "fail", "wrong-error", "skip"];

    public static Verdict Pass => new(Status.Pass, "");

    public bool IsFailure => Status is Status.Fail or Status.WrongError;

    public static Verdict Fail(string detail) => new(Status.Fail, detail);

    /// <summary>Reads what <see cref="ToString"/> wrote.</summary>
    public static Verdict Parse(string line) =>
        line.Split('\t') is [var keyword, var detail] && Keywords.Contains(keyword)
            ? new((Status)Array.IndexOf(Keywords, keyword), detail)
            : Fail($"The worker said: {line}");

    /// <summary>The keyword, a tab, and the detail as one short line that XML can hold.</summary>
    public override string ToString()
    {
        var line = new StringBuilder(Keywords[(int)Status]).Append('\t');
        foreach (Rune rune in Detail.AsSpan(0, Math.Min(Detail.Length, LongestDetail)).EnumerateRunes())
            line.Append(Rune.IsControl(rune) || !XmlCharacters.IsCharacter(rune.Value) ? " " : rune.ToString());
        return line.ToString();
    }
}

/// <summary>The verdict on a case. As text it is a line of the results file.</summary>
internal sealed record CaseResult(string Set, string Case, Verdict Verdict)
{
    public override string ToString() => $"{Set}\t{Case}\t{Verdict}";
}
