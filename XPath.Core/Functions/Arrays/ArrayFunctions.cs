using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Functions.Sequences;
using XPath.Core.Model.Collections;
using XPath.Core.Types;

namespace XPath.Core.Functions.Arrays;

/// <summary>The functions of F&amp;O 4.0 §15.2 that take arrays apart and put them together.</summary>
internal static class ArrayFunctions
{
    /// <summary>Appending costs about this many times as much for each member as copying does.</summary>
    private const int CostOfAppending = 16;

    private static RecordType ValueRecord => field ??= new([new RecordField("value", SequenceType.Any)]);

    public static void Declare(FunctionLibrary library)
    {
        library.Add("array:size($array as array(*)) as xs:integer", call => call.Array(0).Count);
        library.AddBoolean("array:empty($array as array(*)) as xs:boolean", call => call.Array(0).Count == 0);
        library.Add(
            "array:get($array as array(*), $position as xs:integer) as item()*",
            call => call.Array(0).Member(call.Item(1)));
        library.Add(
            "array:get($array as array(*), $position as xs:integer, $default as item()*) as item()*",
            GetOrDefault);
        library.Add("array:head($array as array(*)) as item()*", call => NotEmpty(call)[0]);
        library.Add("array:foot($array as array(*)) as item()*", call => NotEmpty(call)[^1]);

        library.Add("array:tail($array as array(*)) as array(*)", call => NotEmpty(call)[1..]);
        library.Add("array:trunk($array as array(*)) as array(*)", call => NotEmpty(call)[..^1]);
        library.Add(
            "array:subarray($array as array(*), $start as xs:integer, $length as xs:integer? := ()) as array(*)",
            Subarray);
        library.Add(
            """
            array:slice($array as array(*), $start as xs:integer? := 0 (:default-on-empty:),
                $end as xs:integer? := 0 (:default-on-empty:),
                $step as xs:integer? := 0 (:default-on-empty:)) as array(*)
            """,
            Slice);

        library.Add(
            "array:append($array as array(*), $member as item()*) as array(*)",
            call => call.Array(0).Append(call.Value(1)));
        library.Add("array:put($array as array(*), $position as xs:integer, $member as item()*) as array(*)", Put);
        library.Add(
            "array:insert-before($array as array(*), $position as xs:integer, $member as item()*) as array(*)",
            InsertBefore);
        library.Add("array:remove($array as array(*), $positions as xs:integer*) as array(*)", Remove);
        library.Add("array:reverse($array as array(*)) as array(*)", Reverse);
        library.Add("array:join($arrays as array(*)*) as array(*)", Join);
        library.Add(
            "array:of-members($input as record(value as item()*)*) as array(*)",
            call => ArrayItem.Of(Array.ConvertAll(call.Value(0).ToArray(), record => record.AsMap["value"])));

        library.AddFeed(
            "array:items($array as array(*)) as item()*",
            (call, sink) => FeedEach(call.Array(0), static member => member, sink));
        library.AddFeed(
            "array:members($array as array(*)) as record(value as item()*)*",
            (call, sink) => FeedEach(call.Array(0), static member => ValueRecord.Create(member), sink));
        library.AddFeed(
            "array:split($array as array(*)) as array(*)*",
            (call, sink) => FeedEach(call.Array(0), static member => ArrayItem.Of([member]), sink));
        library.AddFeed(
            "array:flatten($input as item()*) as item()*",
            (call, sink) => call.Feed(0, new Flattener(sink))).Transmits();
    }

    private static Sequence GetOrDefault(Call call)
    {
        ArrayItem array = call.Array(0);
        long position = call.Long(1);
        return position >= 1 && position <= array.Count ? array[(int)position - 1] : call.Value(2);
    }

    private static ArrayItem NotEmpty(Call call) => call.Array(0) is { Count: > 0 } array
        ? array
        : throw ErrorCode.FOAY0001.Error("Expected an array with at least one member, but it is empty");

    /// <summary>The index for a position that is that of a member or just after the last.</summary>
    private static int IndexUpToEnd(ArrayItem array, Item position) =>
        position.AsClampedLong == array.Count + 1 ? array.Count : array.IndexOf(position);

    private static Sequence Subarray(Call call)
    {
        ArrayItem array = call.Array(0);
        int start = IndexUpToEnd(array, call.Item(1)), rest = array.Count - start;
        long length = call.OptionalLong(2) ?? rest;
        if (length < 0)
            throw ErrorCode.FOAY0002.Error($"The length of a subarray cannot be {length}");
        if (length > rest)
            throw ErrorCode.FOAY0001.Error($"Expected {length} members, but only {rest} remain");
        return array.Slice(start, (int)length);
    }

    private static Sequence Slice(Call call)
    {
        ArrayItem array = call.Array(0);
        (long first, long count, long step) = Window.OfSlice(array.Count, call.Long(1), call.Long(2), call.Long(3));
        if (step == 1)
            return array.Slice((int)first, (int)count);
        var members = new Sequence[count];
        for (int i = 0; i < members.Length; i++)
            members[i] = array[(int)(first + (i * step))];
        return ArrayItem.Of(members);
    }

    private static Sequence Put(Call call)
    {
        ArrayItem array = call.Array(0);
        return array.Put(array.IndexOf(call.Item(1)), call.Value(2));
    }

    private static Sequence InsertBefore(Call call)
    {
        ArrayItem array = call.Array(0);
        return array.Insert(IndexUpToEnd(array, call.Item(1)), call.Value(2));
    }

    private static Sequence Remove(Call call)
    {
        ArrayItem array = call.Array(0);
        Sequence positions = call.Value(1);
        if (positions.Count == 1)
            return array.RemoveAt(array.IndexOf(positions.Only));
        HashSet<int> removed = [];
        foreach (Item position in positions)
            removed.Add(array.IndexOf(position));
        return removed.Count > array.Count / CostOfAppending
            ? ArrayItem.Of([.. array.ToArray().Where((_, i) => !removed.Contains(i))])
            : removed.OrderDescending().Aggregate(array, (rest, index) => rest.RemoveAt(index));
    }

    private static Sequence Reverse(Call call)
    {
        Sequence[] members = call.Array(0).ToArray();
        Array.Reverse(members);
        return ArrayItem.Of(members);
    }

    /// <summary>
    /// A few members are added to a large first or last array without copying it, so joining in a loop is not quadratic.
    /// </summary>
    private static Sequence Join(Call call)
    {
        Sequence arrays = call.Value(0);
        ArrayItem first = arrays.IsEmpty ? ArrayItem.Empty : arrays.First.AsArray;
        bool prepends = arrays.IsMultiple && arrays.Last.AsArray.Count > first.Count;
        ArrayItem large = prepends ? arrays.Last.AsArray : first;
        List<Sequence> added = [];
        foreach (Item array in prepends ? arrays.Slice(0, arrays.Count - 1) : arrays.Slice(1))
        {
            Capacity.CheckItems((long)large.Count + added.Count + array.AsArray.Count);
            foreach (Sequence member in array.AsArray)
                added.Add(member);
        }
        if (added.Count > large.Count / CostOfAppending)
            return ArrayItem.Of(prepends ? [.. added, .. large.ToArray()] : [.. large.ToArray(), .. added]);
        for (int i = 0; i < added.Count; i++)
            large = prepends ? large.Insert(0, added[^(i + 1)]) : large.Append(added[i]);
        return large;
    }

    private static bool FeedEach(ArrayItem array, Func<Sequence, Sequence> select, ItemSink sink)
    {
        foreach (Sequence member in array)
        {
            if (!select(member).Feed(sink))
                return false;
        }
        return true;
    }

    private sealed class Flattener(ItemSink next) : ItemSink
    {
        public override bool Accept(Item item)
        {
            if (item.Kind != ItemKind.Array)
                return next.Accept(item);
            RunGuard.Descend();
            return FeedEach(item.AsArray, static member => member, this);
        }
    }
}
