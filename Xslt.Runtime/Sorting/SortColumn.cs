using XPath.Core.Text;
using XPath.Core.Text.Collations;

namespace Xslt.Runtime.Sorting;

/// <summary>The values of one sort key for all the items, in the form that compares fastest.</summary>
internal abstract class SortColumn
{
    public static SortColumn Of(Sequence[] values, SortOrder order, Run run, SortKey key)
    {
        if (Array.TrueForAll(values, IsExactAsDouble))
            return new Numbers(Array.ConvertAll(values, value => value.Only.ToDouble()));

        if (Array.TrueForAll(values, value => value.IsEmpty || value.Only.IsStringLike))
        {
            string?[] strings = Array.ConvertAll(values, value => TextOf(value.Only, order.Collation));

            // UTF-16 order is code point order unless there are surrogates.
            if (!Array.Exists(strings, text => Codepoints.HasSurrogates(text)))
                return new Strings(strings);
        }

        return new Values(values, order, run, key);
    }

    /// <summary>Compares the keys of the items at two indexes.</summary>
    public abstract int Compare(int first, int second);

    private static bool IsExactAsDouble(Sequence value) =>
        value.Only.IsDouble || (value.Only.IsLong && value.Only.Bits == (int)value.Only.Bits);

    private static string? TextOf(Item item, Collation collation) =>
        item.IsAbsent ? null : collation.IsCodepoint ? item.AsString : collation.KeyOf(item.AsText);

    private sealed class Numbers(double[] numbers) : SortColumn
    {
        public override int Compare(int first, int second) => numbers[first].CompareTo(numbers[second]);
    }

    private sealed class Strings(string?[] strings) : SortColumn
    {
        public override int Compare(int first, int second) => string.CompareOrdinal(strings[first], strings[second]);
    }

    private sealed class Values(Sequence[] values, SortOrder order, Run run, SortKey key) : SortColumn
    {
        public override int Compare(int first, int second) =>
            key.Compare(values[first], values[second], order.Collation, run, ErrorCode.XTDE1030);
    }
}
