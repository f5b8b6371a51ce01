using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.HigherOrder;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Collections;
using XPath.Core.Types;
using XPath.Core.Types.Casting;

namespace XPath.Core.Functions.Comparing;

/// <summary>Sorting the items of a sequence (F&amp;O 4.0 §2.5) and the members of an array (§15.2).</summary>
internal static class SortingFunctions
{
    /// <summary>
    /// Gives the indexes of an array's members in sorted order. A sequence is sorted as an array of items.
    /// </summary>
    private delegate int[] Ordering(Call call, ArrayItem values);

    public static void Declare(FunctionLibrary library)
    {
        library.Add(
            """
            fn:sort($input as item()*, $collation as xs:string? := fn:default-collation() (:default-on-empty:),
                $key as fn($item as item()) as xs:anyAtomicType* := fn:data#1 (:default-on-empty:)) as item()*
            """,
            call => SortItems(call, ByOneKey),
            Callbacks.Effects);
        library.Add(
            "fn:sort-by($input as item()*, $keys as fn:sort-key-record*) as item()*",
            call => SortItems(call, ByKeyRecords),
            Callbacks.Effects);
        library.Add(
            """
            fn:sort-with($input as item()*,
                $comparators as (fn($item1 as item(), $item2 as item()) as xs:integer)+) as item()*
            """,
            call => SortItems(call, ByComparators),
            Callbacks.Effects);
        library.Add(
            """
            array:sort($array as array(*), $collation as xs:string? := fn:default-collation() (:default-on-empty:),
                $key as fn($member as item()*) as xs:anyAtomicType* := fn:data#1 (:default-on-empty:)) as array(*)
            """,
            call => SortMembers(call, ByOneKey),
            Callbacks.Effects);
        library.Add(
            "array:sort-by($array as array(*), $keys as fn:array-sort-key-record*) as array(*)",
            call => SortMembers(call, ByKeyRecords),
            Callbacks.Effects);
        library.Add(
            """
            array:sort-with($array as array(*),
                $comparators as (fn($member1 as item()*, $member2 as item()*) as xs:integer)+) as array(*)
            """,
            call => SortMembers(call, ByComparators),
            Callbacks.Effects);
        library.Add(
            """
            fn:highest($input as item()*, $collation as xs:string? := fn:default-collation() (:default-on-empty:),
                $key as (fn($item as item()) as xs:anyAtomicType*)? := fn:data#1 (:default-on-empty:)) as item()*
            """,
            call => Extremes(call, highest: true),
            Callbacks.Effects);
        library.Add(
            """
            fn:lowest($input as item()*, $collation as xs:string? := fn:default-collation() (:default-on-empty:),
                $key as (fn($item as item()) as xs:anyAtomicType*)? := fn:data#1 (:default-on-empty:)) as item()*
            """,
            call => Extremes(call, highest: false),
            Callbacks.Effects);
    }

    private static Sequence SortItems(Call call, Ordering ordering)
    {
        Sequence input = call.Value(0);
        int[] order = ordering(call, ArrayItem.OfItems(input));
        return Sequence.Adopt(Array.ConvertAll(order, index => input[index]), order.Length);
    }

    private static Sequence SortMembers(Call call, Ordering ordering)
    {
        ArrayItem array = call.Array(0);
        return ArrayItem.Of(Array.ConvertAll(ordering(call, array), index => array[index]));
    }

    private static int[] ByOneKey(Call call, ArrayItem values) =>
        ByKeys(values, [new SortKey(call.Function(2), call.Comparer(1))]);

    private static int[] ByKeyRecords(Call call, ArrayItem values)
    {
        List<SortKey> keys = [];
        // No record means one key with all the defaults.
        Sequence records = call.Value(1);
        foreach (Item record in records.IsEmpty ? MapItem.Empty : records)
        {
            MapItem fields = record.AsMap;
            keys.Add(new SortKey(
                fields["key"].Only.Reference as FunctionItem,
                call.ComparerFor(fields["collation"].Only),
                fields["order"].Only.Text is "descending"));
        }
        return ByKeys(values, [.. keys]);
    }

    private static int[] ByKeys(ArrayItem values, SortKey[] keys)
    {
        Sequence[][] columns = Array.ConvertAll(keys, key => ColumnOf(key, values));
        return StableSort.Order(values.Count, (a, b) =>
        {
            RunGuard.Check();
            int order = 0;
            for (int i = 0; order == 0 && i < keys.Length; i++)
                order = keys[i].Compare(columns[i][a], columns[i][b]);
            return order;
        });
    }

    private static Sequence[] ColumnOf(SortKey key, ArrayItem values)
    {
        var column = new Sequence[values.Count];
        for (int i = 0; i < column.Length; i++)
        {
            RunGuard.Check();
            column[i] = key.Of(values[i]);
        }
        return column;
    }

    private static int[] ByComparators(Call call, ArrayItem values)
    {
        Item[] comparators = call.Value(1).ToArray();
        return StableSort.Order(values.Count, (a, b) =>
        {
            RunGuard.Check();
            long order = 0;
            for (int i = 0; order == 0 && i < comparators.Length; i++)
                order = comparators[i].AsFunction.Call(values[a], values[b]).Only.AsClampedLong;
            return Math.Sign(order);
        });
    }

    private static Sequence Extremes(Call call, bool highest)
    {
        var sortKey = new SortKey(call.Function(2), call.Comparer(1), IsDescending: highest);
        ItemList best = ItemList.Rent();
        Sequence bestKey = Sequence.Empty;
        foreach (Item item in call.Value(0))
        {
            Sequence key = Sequence.Empty;
            foreach (Item part in sortKey.Of(item))
                key = key.Concat(part.Kind == ItemKind.Untyped ? AtomicCast.Cast(part, AtomicType.Double) : part);
            int order = best.Count == 0 ? -1 : sortKey.Compare(key, bestKey);
            if (order < 0)
            {
                best.Truncate(0);
                bestKey = key;
            }
            if (order <= 0)
                best.Add(item);
        }
        return best.Finish();
    }
}
