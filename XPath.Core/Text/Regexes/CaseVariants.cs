using System.Text;

namespace XPath.Core.Text.Regexes;

/// <summary>The characters that the <c>i</c> flag makes alike (F&amp;O 4.0 §6.2).</summary>
internal static class CaseVariants
{
    private const int DotlessI = 0x131;
    private const int LongS = 0x17F;
    private const int KelvinSign = 0x212A;

    /// <summary>No character after this has a case.</summary>
    private const int LastCased = 0x1E943;

    private static int[][]? s_ascii;
    private static int[][]? s_all;

    /// <summary>Adds the case variants of the characters in a range.</summary>
    public static void AddTo(List<CodePointRange> ranges, CodePointRange range)
    {
        foreach (int[] family in FamiliesFor(range))
        {
            if (!family.AsSpan().ContainsAnyInRange(range.First, range.Last))
                continue;
            foreach (int variant in family)
            {
                if (!range.Contains(variant))
                    ranges.Add(new(variant, variant));
            }
        }
    }

    /// <summary>Those that may have a member in a range. Most ranges are one character of ASCII.</summary>
    private static ReadOnlySpan<int[]> FamiliesFor(CodePointRange range)
    {
        if (range.Last >= 0x80)
            return s_all ??= AllFamilies();
        ReadOnlySpan<int[]> letters = s_ascii ??= AsciiFamilies();
        return range.First < range.Last ? letters
            : char.IsAsciiLetter((char)range.First) ? letters.Slice((range.First | 0x20) - 'a', 1)
            : [];
    }

    /// <summary>These need no case tables, which are slow to load.</summary>
    private static int[][] AsciiFamilies()
    {
        int[][] families = new int[26][];
        for (int i = 0; i < families.Length; i++)
        {
            families[i] = ('A' + i) switch
            {
                'I' => ['I', 'i', DotlessI],
                'K' => ['K', 'k', KelvinSign],
                'S' => ['S', 's', LongS],
                _ => ['A' + i, 'a' + i],
            };
        }
        return families;
    }

    private static int[][] AllFamilies()
    {
        int mayHaveCase = UnicodeCategories.Named("Lu") | UnicodeCategories.Named("Ll") | UnicodeCategories.Named("Lt")
            | UnicodeCategories.Named("Nl") | UnicodeCategories.Named("So") | UnicodeCategories.Named("Mn");
        return
        [
            .. Enumerable.Range(0, LastCased + 1)
                .Where(c => UnicodeCategories.Contains(mayHaveCase, c))
                .GroupBy(Fold)
                .Select(family => family.ToArray())
                .Where(family => family.Length > 1),
        ];
    }

    /// <summary>.NET's invariant casing leaves out the two letters whose capitals are in ASCII.</summary>
    private static int Fold(int c) => c switch
    {
        DotlessI => 'i',
        LongS => 's',
        _ => Rune.ToLowerInvariant(Rune.ToUpperInvariant(new Rune(c))).Value,
    };
}
