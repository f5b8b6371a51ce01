using System.Globalization;

namespace XPath.Core.Text.Collations;

/// <summary>A tailoring of the Unicode Collation Algorithm (F&amp;O 4.0 §5.3.4), run by the host's ICU.</summary>
internal sealed class UcaCollation : Collation
{
    public const string BaseUri = "http://www.w3.org/2013/collation/UCA";

    /// <summary>ICU may compare each character of a text with each of the part, and cannot be stopped.</summary>
    private const int LongSearch = 1_000_000;

    private readonly UcaTailoring _tailoring;

    private UcaCollation(string uri, UcaTailoring tailoring)
        : base(uri) => _tailoring = tailoring;

    public override bool IsAvailable => HostCultures.HasIcu;

    private Collator Collator => field ??= Open();

    /// <summary>A run of digits that is weighed as one number has no parts to match.</summary>
    private Collator Searcher => !_tailoring.IsNumeric
        ? Collator
        : throw ErrorCode.FOCH0004.Error($"The collation {Uri} cannot match substrings, because it has numeric=yes");

    /// <summary>Null if the URI is not of this family, or insists on what cannot be had.</summary>
    public static Collation? Parse(string uri)
    {
        if (uri != BaseUri && !uri.StartsWith(BaseUri + "?", StringComparison.Ordinal))
            return null;
        var tailoring = new UcaTailoring(uri[BaseUri.Length..].TrimStart('?'));
        return tailoring.IsAcceptable ? new UcaCollation(uri, tailoring) : null;
    }

    public override int Compare(ReadOnlySpan<char> left, ReadOnlySpan<char> right) => Collator.Compare(left, right);

    /// <summary>ICU's sort key, a character to each octet.</summary>
    public override string KeyOf(ReadOnlySpan<char> text) => Collator.KeyOf(text);

    public override int IndexOf(ReadOnlySpan<char> text, ReadOnlySpan<char> part, out int length)
    {
        length = 0;
        return IsIgnorable(part) ? 0
            : IsIgnorable(text) ? -1
            : Search(text, part, isLast: false, out length);
    }

    // CompareInfo.IsPrefix and IsSuffix look at no keyword but the strength.
    public override bool StartsWith(ReadOnlySpan<char> text, ReadOnlySpan<char> part) =>
        IndexOf(text, part, out _) is >= 0 and var start && IsIgnorable(text[..start]);

    public override bool EndsWith(ReadOnlySpan<char> text, ReadOnlySpan<char> part)
    {
        if (IsIgnorable(part) || IsIgnorable(text))
            return IsIgnorable(part);
        int start = Search(text, part, isLast: true, out int length);
        return start >= 0 && IsIgnorable(text[(start + length)..]);
    }

    /// <summary>ICU's search ignores the case level, so what it finds is compared once more.</summary>
    private static (int Start, int Length) Find(
        Collator searcher, ReadOnlySpan<char> text, ReadOnlySpan<char> part, bool isLast)
    {
        for (int from = 0; from < text.Length; from += StringInfo.GetNextTextElementLength(text[from..]))
        {
            int start = isLast
                ? searcher.Order.LastIndexOf(text, part, searcher.Options, out int length)
                : searcher.Order.IndexOf(text[from..], part, searcher.Options, out length);
            if (start < 0)
                break;
            from += start;
            if (searcher.Compare(text.Slice(from, length), part) == 0)
                return (from, length);

            // Only the very last can be at the end of the text.
            if (isLast)
                break;
        }
        return (-1, 0);
    }

    private int Search(ReadOnlySpan<char> text, ReadOnlySpan<char> part, bool isLast, out int length)
    {
        (int start, length) = (long)text.Length * part.Length > LongSearch
            ? FindAside(text.ToString(), part.ToString(), isLast)
            : Find(Searcher, text, part, isLast);
        return start;
    }

    private (int Start, int Length) FindAside(string text, string part, bool isLast) =>
        RunGuard.Await(() => Find(Searcher, text, part, isLast));

    private bool IsIgnorable(ReadOnlySpan<char> text) => text.IsEmpty || Compare(text, "") == 0;

    private Collator Open()
    {
        if (!IsAvailable)
            throw ErrorCode.FOCH0002.Error($"The collation {Uri} {HostCultures.NeedsIcu}");
        Collator? collator = _tailoring.Locales()
            .Select(locale => Collator.TryOpen(locale, CompareOptions.None, swapsCases: false))
            .FirstOrDefault(opened => opened is not null);
        if (collator is null && _tailoring.AsOptions() is var (language, options))
            collator = Collator.TryOpen(language, options, _tailoring.PutsCapitalsFirst);
        return collator
            ?? throw ErrorCode.FOCH0002.Error($"The host does not accept the parameters of the collation {Uri}");
    }
}
