using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace XPath.Core.Text.Collations;

/// <summary>One of the host's orders of text.</summary>
/// <param name="Order">That of a locale.</param>
/// <param name="Options">What the name of the locale could not say.</param>
/// <param name="SwapsCases">Whether capitals come first, which no option says.</param>
internal sealed record Collator(CompareInfo Order, CompareOptions Options, bool SwapsCases)
{
    /// <summary>Null if the host refuses. There is no way to ask first.</summary>
    public static Collator? TryOpen(string locale, CompareOptions options, bool swapsCases)
    {
        try
        {
            // ICU sees the keywords at the first comparison, and may refuse them then.
            var collator = new Collator(CompareInfo.GetCompareInfo(locale), options, swapsCases);
            _ = collator.Compare("a", "b");
            return collator;
        }
        catch (Exception refusal) when (refusal is ArgumentException or ExternalException)
        {
            return null;
        }
    }

    public int Compare(ReadOnlySpan<char> left, ReadOnlySpan<char> right) =>
        Order.Compare(Prepare(left), Prepare(right), Options);

    /// <summary>The host's sort key, a character to each octet.</summary>
    public string KeyOf(ReadOnlySpan<char> text)
    {
        text = Prepare(text);
        byte[] key = new byte[Order.GetSortKeyLength(text, Options)];
        return Encoding.Latin1.GetString(key, 0, Order.GetSortKey(text, key, Options));
    }

    private ReadOnlySpan<char> Prepare(ReadOnlySpan<char> text) => SwapsCases
        ? Array.ConvertAll(text.ToArray(), c => char.IsUpper(c) ? char.ToLowerInvariant(c) : char.ToUpperInvariant(c))
        : text;
}
