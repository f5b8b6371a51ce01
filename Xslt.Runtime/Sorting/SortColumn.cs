using XPath.Core.Evaluation.Operators;
using XPath.Core.Text;

namespace Xslt.Runtime.Sorting;

/// <summary>The values of one sort key for all the items, held in the form that compares fastest (XSLT 4.0 §13.1.2).</summary>
internal abstract class SortColumn
{
    public static SortColumn Of(Sequence[] values, SortOrder order, Run run, SortKey key)
    {
        if (Array.TrueForAll(values, value => value.Only.IsDouble || (value.Only.IsLong && value.Only.Bits == (int)value.Only.Bits)))
            return new Numbers(Array.ConvertAll(values, value => value.Only.ToDouble()));
        if (Array.TrueForAll(values, value => value.IsEmpty || value.Only.IsStringLike))
        {
            string?[] strings = Array.ConvertAll(values, value => value.IsEmpty ? null
                : order.Collation.IsCodepoint ? value.Only.AsString
                : order.Collation.KeyOf(value.Only.AsText));

            // UTF-16 order is code point order unless there are surrogates.
            if (!Array.Exists(strings, text => Codepoints.HasSurrogates(text)))
                return new Strings(strings);
        }
        int timezone = Array.Exists(values, value => value.IsMultiple || value.Only.Kind == ItemKind.DateTime) ? run.Timezone : 0;
        return new Values(values, new AtomicComparer(order.Collation, timezone, key.Static.KeepsEarlierResults), key.Select.Location);
    }

    /// <summary>Compares two keys item by item. The empty sequence comes first, and then NaN.</summary>
    public static int Compare(Sequence first, Sequence second, AtomicComparer comparer, ErrorCode failure, Location? location)
    {
        for (long i = 0, shared = Math.Min(first.Count, second.Count); i < shared; i++)
        {
            if (!comparer.CanCompare(first[i], second[i]))
                throw failure.Error($"The sort keys {first[i]} and {second[i]} cannot be compared", location);
            if (comparer.Compare(first[i], second[i]) is not 0 and var order)
                return order;
        }
        return first.Count.CompareTo(second.Count);
    }

    /// <summary>Compares the keys of the items at two indexes.</summary>
    public abstract int Compare(int first, int second);

    private sealed class Numbers(double[] numbers) : SortColumn
    {
        public override int Compare(int first, int second) => numbers[first].CompareTo(numbers[second]);
    }

    private sealed class Strings(string?[] strings) : SortColumn
    {
        public override int Compare(int first, int second) => string.CompareOrdinal(strings[first], strings[second]);
    }

    private sealed class Values(Sequence[] values, AtomicComparer comparer, Location? location) : SortColumn
    {
        public override int Compare(int first, int second) =>
            Compare(values[first], values[second], comparer, ErrorCode.XTDE1030, location);
    }
}
