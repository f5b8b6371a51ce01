using System.Globalization;
using System.Numerics;

namespace Xslt.Compiler.Packages;

/// <summary>The version of a package, such as <c>2.0.5</c> or <c>3.10-alpha</c> (XSLT 4.0 §3.4.1).</summary>
internal sealed class PackageVersion
{
    private readonly string _text;
    private readonly BigInteger[] _numbers;
    private readonly string? _name;

    private PackageVersion(string text, BigInteger[] numbers, string? name) =>
        (_text, _numbers, _name) = (text, numbers, name);

    /// <summary>Null if the text is no version.</summary>
    public static PackageVersion? Parse(string text)
    {
        string[] parts = text.Split('-', 2);
        string[] numbers = parts[0].Split('.');
        string? name = parts.ElementAtOrDefault(1);
        if (!Array.TrueForAll(numbers, IsInteger) || (name is not null && !XmlCharacters.IsNCName(name)))
            return null;
        return new(text, Array.ConvertAll(numbers, ValueOf), name);
    }

    public static int Compare(PackageVersion first, PackageVersion second)
    {
        for (int i = 0; i < Math.Max(first._numbers.Length, second._numbers.Length); i++)
        {
            if (first.NumberAt(i) != second.NumberAt(i))
                return first.NumberAt(i).CompareTo(second.NumberAt(i));
        }
        // A version with a name comes before the same version without one.
        return first._name is null || second._name is null
            ? (first._name is null).CompareTo(second._name is null)
            : string.CompareOrdinal(first._name, second._name);
    }

    public bool StartsWith(PackageVersion prefix) => prefix._name is null
        ? prefix._numbers.Index().All(number => number.Item == NumberAt(number.Index))
        : Compare(this, prefix) == 0;

    public override string ToString() => _text;

    private static bool IsInteger(string text) => text is [not '_', ..] and [.., not '_']
        && text.All(digit => char.IsAsciiDigit(digit) || digit == '_');

    private static BigInteger ValueOf(string digits) =>
        digits is [var digit]
            ? digit - '0' // Every stylesheet has the version 1, and parsing would look up the user's culture.
            : BigInteger.Parse(digits.Replace("_", "", StringComparison.Ordinal), CultureInfo.InvariantCulture);

    private BigInteger NumberAt(int index) => index < _numbers.Length ? _numbers[index] : 0;
}
