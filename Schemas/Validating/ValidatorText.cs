using System.Buffers;

namespace Xslt.Schemas.Validating;

/// <summary>
/// Values as <c>XmlSchemaValidator</c> is given them. On two kinds of valid value it throws, and then cannot go on. It
/// needs a value only for keys and fixed values, so it gets the nearest that it can read.
/// </summary>
internal static class ValidatorText
{
    private const string LastTick = "9999-12-31T23:59:59.9999999";

    private static readonly SearchValues<char> DirectionMarks =
        SearchValues.Create("\u200E\u200F\u202A\u202B\u202C\u202D\u202E");

    public static string Of(string value) => WithPlainHost(WithoutRounding(value));

    /// <summary>More digits would round up past the end of <see cref="DateTime"/>.</summary>
    private static string WithoutRounding(string value)
    {
        if (!value.Contains(LastTick, StringComparison.Ordinal))
            return value;
        IEnumerable<string> parts = value.Split(LastTick)
            .Select((part, index) => index == 0 ? part : string.Concat(part.SkipWhile(char.IsAsciiDigit)));
        return string.Join(LastTick, parts);
    }

    /// <summary><see cref="Uri"/> fails on a file's host that is nothing but marks of direction.</summary>
    private static string WithPlainHost(string value) =>
        value.AsSpan().ContainsAny(DirectionMarks) && value.Replace('\\', '/').Contains("//", StringComparison.Ordinal)
            ? string.Concat(value.Select(c => DirectionMarks.Contains(c) ? $"_{(int)c:X}" : $"{c}"))
            : value;
}
