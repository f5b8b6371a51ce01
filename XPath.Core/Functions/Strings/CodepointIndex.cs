using XPath.Core.Evaluation;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Evaluation.Lookups;
using XPath.Core.Evaluation.Values;
using XPath.Core.Text;

namespace XPath.Core.Functions.Strings;

/// <summary>
/// Where the surrogate pairs of a long text are, which is mostly nowhere. With that, a loop that asks for the length
/// of a text or for one character after another need not read the text each time.
/// </summary>
internal sealed class CodepointIndex
{
    /// <summary>So many characters are read as quickly as an index is found.</summary>
    private const int Few = 512;

    private static readonly Property<char> NoSurrogates = new(static text => !Codepoints.HasSurrogates(text));
    private static readonly List<int> NoPairs = [];

    /// <summary>The index of each code point that takes two characters.</summary>
    private List<int>? _pairs;
    private long _read;

    /// <summary>The number of code points in a text, which is the first argument of a call.</summary>
    public static int Count(Call call, ReadOnlySpan<char> text) =>
        text.Length >= Few && Of(call, text, text.Length) is { } pairs ? text.Length - pairs.Count : Codepoints.Count(text);

    /// <summary>Up to some code points of such a text, from an index; both may reach past the end.</summary>
    public static ReadOnlySpan<char> Slice(Call call, ReadOnlySpan<char> text, long start, long count)
    {
        if (text.Length < Few || start >= text.Length)
            return Codepoints.Slice(text, start, count);
        long read = count < text.Length - start ? start + count : start;
        return read >= Few && Of(call, text, read) is { } pairs
            ? text[OffsetOf(start, pairs, text)..OffsetOf(start + Math.Min(count, text.Length), pairs, text)]
            : Codepoints.Slice(text, start, count);
    }

    private static int OffsetOf(long index, List<int> pairs, ReadOnlySpan<char> text)
    {
        int found = pairs.BinarySearch((int)Math.Min(index, text.Length));
        return (int)Math.Min(index + (found < 0 ? ~found : found), text.Length);
    }

    /// <summary>The pairs of a stored text, once it has been read often enough. Otherwise null.</summary>
    private static List<int>? Of(Call call, ReadOnlySpan<char> text, long read)
    {
        Evaluator argument = call.Site.Arguments[0] is Coercer coercer ? coercer.Operand : call.Site.Arguments[0];
        Item item = argument.IsAtHand(call.Context) ? argument.First(call.Context) : default;
        if (!(item.IsStringLike || item.IsUntypedNode) || item.Text != text)
            return null;
        if (item.Reference is SharedBuffer<char> buffer && buffer.Has(NoSurrogates, item.Bits))
            return NoPairs;
        CodepointIndex index = Recent<CodepointIndex>.Of(call.Site, item, call.Run);
        index._read += read;
        return index._read > 2L * text.Length ? index._pairs ??= PairsIn(text) : null;
    }

    private static List<int> PairsIn(ReadOnlySpan<char> text)
    {
        List<int> pairs = [];
        for (int i = 0; text[i..].IndexOfAnyInRange('\uD800', '\uDBFF') is >= 0 and var plain; i += plain + 1)
            pairs.Add(i + plain - pairs.Count);
        return pairs;
    }
}
