using XPath.Core.Evaluation;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Evaluation.Lookups;
using XPath.Core.Evaluation.Sequences;
using XPath.Core.Evaluation.Values;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Atomic;
using XPath.Core.Rewriting;
using XPath.Core.Types.Operators;
using static XPath.Core.Functions.Library.CommonParameters;

namespace XPath.Core.Functions.Aggregates;

/// <summary>The functions that compare atomic items (F&amp;O 4.0 §2.2) and that aggregate them (§2.4).</summary>
internal static class AggregateFunctions
{
    private const string Values = $"($values as xs:anyAtomicType*, {CollationParameter})";

    private static readonly Property<Item> OneValueEach = new(static items =>
    {
        foreach (Item item in items)
        {
            if (!item.IsAtomic && !item.IsUntypedNode)
                return false;
        }

        return true;
    });

    public static void Declare(FunctionLibrary library)
    {
        library.Add(
            "fn:sum($values as xs:anyAtomicType*, $zero as xs:anyAtomicType? := 0) as xs:anyAtomicType?",
            call => TotalOf(call) is { Count: > 0 } total ? total.Sum : call.Item(1));
        library.Add("fn:avg($values as xs:anyAtomicType*) as xs:anyAtomicType?", call =>
            TotalOf(call) is { Count: > 0 } total
                ? Arithmetic.Apply(ArithmeticOperator.Divide, total.Sum, total.Count, timezone: 0)
                : Item.Absent);
        library.Add($"fn:max{Values} as xs:anyAtomicType?", call => ExtremeOf(call, 1));
        library.Add($"fn:min{Values} as xs:anyAtomicType?", call => ExtremeOf(call, -1));
        library.AddFeed($"fn:distinct-values{Values} as xs:anyAtomicType*", (call, sink) =>
            Occurrences.Feed(call, nth: 1, sink));
        library.AddFeed($"fn:duplicate-values{Values} as xs:anyAtomicType*", (call, sink) =>
            Occurrences.Feed(call, nth: 2, sink));

        // All are equal if there is no second distinct value, and all differ if there is no first duplicate.
        library.AddBoolean($"fn:all-equal{Values} as xs:boolean", call => Occurrences.Feed(call, 1, new NthSink(2)));
        library.AddBoolean($"fn:all-different{Values} as xs:boolean", call =>
            Occurrences.Feed(call, 2, new NthSink(1)));
        library.AddFeed(
            $"fn:index-of($input as xs:anyAtomicType*, $target as xs:anyAtomicType, {CollationParameter}) "
            + "as xs:integer*",
            IndexOf);
        library.AddBoolean(
            "fn:atomic-equal($value1 as xs:anyAtomicType, $value2 as xs:anyAtomicType) as xs:boolean",
            call => AtomicEquality.AreEqual(call.Item(0), call.Item(1)));
        library.Add(
            $"fn:compare($value1 as xs:anyAtomicType?, $value2 as xs:anyAtomicType?, {CollationParameter}) "
            + "as xs:integer?",
            Compare);
    }

    private static Total TotalOf(Call call)
    {
        var total = new Total(call.Run) { IsOfVersion1 = call.Static.Tolerates(Tolerated.TextAsNumbers) };
        total.Read(call);
        return total;
    }

    private static Item ExtremeOf(Call call, int sign)
    {
        var extreme = new Extreme(call.Run, call.Collation(1), sign);
        extreme.Read(call);
        return call.Static.KeepsEarlierResults ? extreme.Promoted : extreme.Found;
    }

    private static Sequence Compare(Call call)
    {
        Item first = call.Item(0), second = call.Item(1);
        var comparer = new AtomicComparer(call.Collation(2), call.Run.TimezoneFor(first));
        return first.IsAbsent || second.IsAbsent ? Item.Absent : Math.Sign(comparer.Compare(first, second));
    }

    /// <summary>In XPath 3.1, NaN was found nowhere.</summary>
    private static bool IndexOf(Call call, ItemSink sink)
    {
        Item target = call.Item(1);
        bool isEarlier = call.Static.KeepsEarlierResults;
        var comparer = new AtomicComparer(call.Collation(2), call.Run.TimezoneFor(target), isEarlier);
        if (isEarlier && target.IsNaN)
            return true;
        var positions = new Positions(call.Run, comparer, target, sink);
        Evaluator input = call.Site.Arguments[0] is Coercer coercer ? coercer.Operand : call.Site.Arguments[0];
        if (!comparer.Collation.IsCodepoint || !(input is CachedValue or Remembered || input.IsAtHand(call.Context)))
            return positions.Read(call);

        // An index counts items, so each must have one atomic value.
        Sequence items = input.Evaluate(call.Context);
        var index = (EqualityIndex)(call.Site.Prepared ??= new EqualityIndex(Equality.Value));
        if (items.Only.Reference is not SharedBuffer<Item> buffer || !buffer.Has(OneValueEach, items.Only.Bits)
            || index.For(items, call.Context)?.Find(target, call.Context) is not { } found)
        {
            return items.Feed(positions);
        }

        for (int i = 0; i < found.Items.Count; i++)
        {
            if (!positions.AcceptAt(found.Positions[i] - found.Offset, found.Items[i]))
                return false;
        }

        return true;
    }

    /// <summary>Passes on the positions of the items that equal a target.</summary>
    private sealed class Positions(Run run, AtomicComparer comparer, Item target, ItemSink next) : AtomSink(run)
    {
        private long _position;

        /// <summary>Takes the item that has some before it.</summary>
        public bool AcceptAt(long before, Item item)
        {
            _position = before;
            return Accept(item);
        }

        protected override bool AcceptUntyped(ReadOnlySpan<char> text) =>
            Pass(target.IsStringLike && comparer.Collation.AreEqual(text, target.AsText));

        protected override bool AcceptTyped(Item atom) => Pass(comparer.AreEqual(atom, target));

        private bool Pass(bool isEqual)
        {
            _position++;
            return !isEqual || next.Accept(_position);
        }
    }
}
