using System.Text;

namespace XPath.Core.Text.Regexes;

/// <summary>The code points from one to another, inclusive.</summary>
internal readonly record struct CodePointRange(int First, int Last)
{
    public const int FirstSupplementary = 0x10000;
    public const int Highest = 0x10FFFF;

    public bool Contains(int codePoint) => codePoint >= First && codePoint <= Last;
}

/// <summary>A set of characters as a regular expression gives it, and the same set in .NET's syntax.</summary>
internal sealed class CharacterClass
{
    private const int LastInBmp = CodePointRange.FirstSupplementary - 1;

    private static readonly CodePointRange[] Whitespace = [new(9, 10), new(13, 13), new(' ', ' ')];

    private readonly List<CodePointRange> _ranges = [];
    private int _categories;

    public bool IsNegated { get; set; }

    /// <summary>What is taken away, after any negation.</summary>
    public CharacterClass? Subtracted { get; set; }

    public bool IsEmpty => _ranges.Count == 0 && _categories == 0;

    private static CodePointRange[] NameStarts => field ??= NameRanges(XmlCharacters.IsNameStart);

    private static CodePointRange[] NameCharacters => field ??= NameRanges(XmlCharacters.IsNameCharacter);

    /// <summary>Writes one UTF-16 code unit so that it means itself, inside brackets or out.</summary>
    public static void WriteUnit(StringBuilder output, int unit)
    {
        if (char.IsAsciiLetterOrDigit((char)unit))
            output.Append((char)unit);
        else
            output.Append(Invariant.Numbers, $@"\u{unit:X4}");
    }

    public CharacterClass Add(int first, int last, bool withCaseVariants = false)
    {
        _ranges.Add(new(first, last));
        if (withCaseVariants)
            CaseVariants.AddTo(_ranges, new(first, last));
        return this;
    }

    /// <summary>Adds what an escape such as <c>\d</c> stands for. False if the letter makes no such escape.</summary>
    public bool TryAddEscape(int letter)
    {
        bool isComplement = letter is >= 'A' and <= 'Z';
        return (letter | 0x20) switch
        {
            's' => TryAdd(Whitespace, isComplement),
            'i' => TryAdd(NameStarts, isComplement),
            'c' => TryAdd(NameCharacters, isComplement),
            'd' => TryAdd(UnicodeCategories.Digit, isComplement),
            'w' => TryAdd(UnicodeCategories.Word, isComplement),
            _ => false,
        };
    }

    /// <summary>Adds a category or a block, or all that is outside it. False if the name is unknown.</summary>
    public bool TryAddProperty(string name, bool isComplement) => name.StartsWith("Is", StringComparison.Ordinal)
        ? TryAdd([.. UnicodeBlocks.Named(name[2..])], isComplement)
        : TryAdd(UnicodeCategories.Named(name), isComplement);

    public bool Contains(int c)
    {
        bool isListed = _categories != 0 && UnicodeCategories.Contains(_categories, c);
        for (int i = 0; i < _ranges.Count && !isListed; i++)
            isListed = _ranges[i].Contains(c);
        return isListed != IsNegated && Subtracted?.Contains(c) != true;
    }

    /// <summary>Writes an atom that matches one character: a surrogate pair too, if the input can have any.</summary>
    public void WriteTo(StringBuilder output, bool withPairs)
    {
        if (!withPairs)
        {
            WriteBrackets(output);
            return;
        }
        output.Append(@"(?:(?![\uD800-\uDFFF])");
        WriteBrackets(output);
        output.Append(@"|(?=[\uD800-\uDBFF])(?:(?!)");
        foreach (CodePointRange range in SupplementaryRanges())
            WritePairs(output, range.First, range.Last);
        output.Append("))");
    }

    /// <summary>The characters of names, with the colon. All those beyond the BMP are one range.</summary>
    private static CodePointRange[] NameRanges(Func<int, bool> isMember)
    {
        List<CodePointRange> ranges = [];
        for (int c = 0; c <= LastInBmp; c++)
        {
            if (c == ':' || isMember(c))
                Extend(ranges, new(c, c));
        }
        return [.. ranges, new(CodePointRange.FirstSupplementary, 0xEFFFF)];
    }

    /// <summary>Adds a range after others, joining it to the last if they touch.</summary>
    private static void Extend(List<CodePointRange> ranges, CodePointRange range)
    {
        if (ranges.Count > 0 && ranges[^1].Last + 1 == range.First)
            ranges[^1] = new(ranges[^1].First, range.Last);
        else
            ranges.Add(range);
    }

    private static void WriteRange(StringBuilder output, int first, int last)
    {
        WriteUnit(output, first);
        if (last > first)
            WriteUnit(output.Append('-'), last);
    }

    /// <summary>Writes alternatives, each a run of high surrogates followed by a run of low ones.</summary>
    private static void WritePairs(StringBuilder output, int first, int last)
    {
        const int LowBits = 0x3FF;
        while (first <= last)
        {
            bool takesWholeRuns = (first & LowBits) == 0 && last >= (first | LowBits);
            int end = takesWholeRuns ? ((last + 1) & ~LowBits) - 1 : Math.Min(last, first | LowBits);
            string from = char.ConvertFromUtf32(first), to = char.ConvertFromUtf32(end);
            WriteRange(output.Append("|["), from[0], to[0]);
            WriteRange(output.Append("]["), from[1], to[1]);
            output.Append(']');
            first = end + 1;
        }
    }

    private bool TryAdd(int categories, bool isComplement)
    {
        _categories |= isComplement ? UnicodeCategories.All & ~categories : categories;
        return categories != 0;
    }

    /// <summary>The ranges are in ascending order.</summary>
    private bool TryAdd(CodePointRange[] ranges, bool isComplement)
    {
        int next = 0;
        foreach (CodePointRange range in ranges)
        {
            if (!isComplement || next < range.First)
                _ranges.Add(isComplement ? new(next, range.First - 1) : range);
            next = range.Last + 1;
        }
        if (isComplement && next <= CodePointRange.Highest)
            _ranges.Add(new(next, CodePointRange.Highest));
        return ranges.Length > 0;
    }

    private void WriteBrackets(StringBuilder output)
    {
        StackGuard.Check();
        output.Append(IsNegated ? "[^" : "[");
        int start = output.Length;
        foreach (CodePointRange range in _ranges)
        {
            if (range.First <= LastInBmp)
                WriteRange(output, range.First, Math.Min(range.Last, LastInBmp));
        }
        UnicodeCategories.Write(output, _categories);

        // Brackets cannot be empty, and these are never tried on a surrogate.
        if (output.Length == start)
            output.Append(@"\uD800");
        Subtracted?.WriteBrackets(output.Append('-'));
        output.Append(']');
    }

    /// <summary>
    /// Membership changes only where a range or a category starts or ends, so only there is it tested.
    /// </summary>
    private List<CodePointRange> SupplementaryRanges()
    {
        SortedSet<int> bounds = [CodePointRange.FirstSupplementary, CodePointRange.Highest + 1];
        for (CharacterClass? part = this; part is not null; part = part.Subtracted)
        {
            bounds.UnionWith(part._ranges.SelectMany(range => new[] { range.First, range.Last + 1 }));
            bounds.UnionWith(part._categories == 0 ? [] : UnicodeCategories.SupplementaryChanges);
        }
        List<CodePointRange> ranges = [];
        foreach ((int first, int next) in bounds.Zip(bounds.Skip(1)))
        {
            if (first > LastInBmp && Contains(first))
                Extend(ranges, new(first, next - 1));
        }
        return ranges;
    }
}
