using System.Numerics;

namespace XPath.Core.Text.Regexes;

/// <summary>How often a part of a regular expression is repeated (F&amp;O 4.0 §6.1). No most is no bound.</summary>
internal readonly record struct Quantifier(int Least, int? Most, bool IsReluctant)
{
    /// <summary>No string is as long as this, so it stands for every larger count.</summary>
    public const int Countless = Capacity.Most + 1;

    /// <summary>Null if the reader is not at a quantifier.</summary>
    public static Quantifier? Read(PatternReader reader) =>
        reader.Current is not ('?' or '*' or '+' or '{') ? null
        : reader.Skip("?") ? new(0, 1, reader.Skip("?"))
        : reader.Skip("*") ? new(0, null, reader.Skip("?"))
        : reader.Skip("+") ? new(1, null, reader.Skip("?"))
        : reader.Skip("{") ? ReadBounds(reader)
        : null;

    /// <summary>In .NET's syntax.</summary>
    public override string ToString() => $"{{{Least},{Most}}}{(IsReluctant ? "?" : "")}";

    private static Quantifier ReadBounds(PatternReader reader)
    {
        BigInteger least = ReadCount(reader);
        BigInteger? most = !reader.Skip(",") ? least : reader.Current == '}' ? null : ReadCount(reader);
        reader.Expect("}");
        return most < least
            ? throw reader.Error("the upper bound of a quantifier is less than the lower")
            : new((int)BigInteger.Min(least, Countless), most < Countless ? (int?)most : null, reader.Skip("?"));
    }

    private static BigInteger ReadCount(PatternReader reader)
    {
        if (reader.Current is not (>= '0' and <= '9'))
            throw reader.Error("a number is missing in a quantifier");
        BigInteger count = 0;
        while (reader.Current is >= '0' and <= '9')
            count = BigInteger.Min((count * 10) + (reader.Read() - '0'), UInt128.MaxValue);
        return count;
    }
}
