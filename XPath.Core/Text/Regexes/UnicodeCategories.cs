using System.Globalization;
using System.Text;

namespace XPath.Core.Text.Regexes;

/// <summary>Sets of general categories, as masks with a bit for each <see cref="UnicodeCategory"/>.</summary>
internal static class UnicodeCategories
{
    public const int All = (1 << Count) - 1;

    /// <summary>What <c>\d</c> matches.</summary>
    public const int Digit = 1 << (int)UnicodeCategory.DecimalDigitNumber;

    private const int Count = 30;

    /// <summary>Two letters for each category, in the order of the enumeration.</summary>
    private const string Names = "LuLlLtLmLoMnMcMeNdNlNoZsZlZpCcCfCsCoPcPdPsPePiPfPoSmScSkSoCn";

    private static int[]? s_changes;

    /// <summary>What <c>\w</c> matches.</summary>
    public static int Word { get; } = All & ~(Named("P") | Named("Z") | Named("C"));

    /// <summary>The code points beyond the BMP whose category is not that of the one before.</summary>
    public static int[] SupplementaryChanges => s_changes ??= FindChanges();

    /// <summary>The categories that a name of one or two letters stands for. 0 if it is not one of XSD's.</summary>
    public static int Named(string name)
    {
        int mask = 0;
        for (int i = 0; i < Count && name is not ("" or "Cs"); i++)
            mask |= Names.AsSpan(2 * i, 2).StartsWith(name) ? 1 << i : 0;
        return mask;
    }

    public static bool Contains(int mask, int codePoint) =>
        ((mask >> (int)CharUnicodeInfo.GetUnicodeCategory(codePoint)) & 1) != 0;

    /// <summary>Writes the categories in a mask as .NET's escapes.</summary>
    public static void Write(StringBuilder output, int mask)
    {
        for (; mask != 0; mask &= mask - 1)
            output.Append(@"\p{").Append(Names, 2 * int.TrailingZeroCount(mask), 2).Append('}');
    }

    private static int[] FindChanges()
    {
        List<int> changes = [];
        UnicodeCategory previous = UnicodeCategory.Surrogate;
        for (int c = CodePointRange.FirstSupplementary; c <= CodePointRange.Highest; c++)
        {
            UnicodeCategory category = CharUnicodeInfo.GetUnicodeCategory(c);
            if (category != previous)
                changes.Add(c);
            previous = category;
        }
        return [.. changes];
    }
}
