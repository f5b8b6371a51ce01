using XPath.Core.Evaluation.Calls;
using XPath.Core.Evaluation.Sequences;
using XPath.Core.Functions.Aggregates;
using XPath.Core.Functions.Library;

namespace XPath.Core.Functions.Sequences;

/// <summary>The functions that cut, join and count sequences of any items (F&amp;O 4.0 §2.1, §2.3).</summary>
internal static class GeneralFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.AddBoolean("fn:empty($input as item()*) as xs:boolean", call => call.Item(0).IsAbsent).Inspects();
        library.AddBoolean("fn:exists($input as item()*) as xs:boolean", call => call.Item(0).IsPresent).Inspects();
        library.Add("fn:count($input as item()*) as xs:integer", Count).Inspects();
        library.Add("fn:head($input as item()*) as item()?", call => call.Item(0)).Transmits();
        library.Add("fn:tail($input as item()*) as item()*", call => call.Value(0).Slice(1)).Transmits();
        library.Add("fn:foot($input as item()*) as item()?", call => call.Value(0).Last);
        library.Add("fn:trunk($input as item()*) as item()*", call =>
            call.Value(0) is { IsMultiple: true } input ? input.Slice(0, input.Count - 1) : default);
        library.Add("fn:identity($input as item()*) as item()*", call => call.Value(0)).Transmits();
        library.Add("fn:unordered($input as item()*) as item()*", call => call.Value(0)).Transmits();
        library.Add("fn:void($input as item()* := ()) as empty-sequence()", call => call.Value(0).Slice(0, 0))
            .Inspects();

        library.Add(
            "fn:insert-before($input as item()*, $position as xs:integer, $insert as item()*) as item()*",
            InsertBefore).Transmits();
        library.AddFeed("fn:insert-separator($input as item()*, $separator as item()*) as item()*", InsertSeparator);
        library.Add("fn:items-at($input as item()*, $at as xs:integer*) as item()*", ItemsAt).Transmits();
        library.Add("fn:remove($input as item()*, $positions as xs:integer*) as item()*", Remove).Transmits();
        library.AddFeed("fn:replicate($input as item()*, $count as xs:nonNegativeInteger) as item()*", Replicate);
        library.Add("fn:reverse($input as item()*) as item()*", call => call.Value(0).Reverse());
        library.Add(
            """
            fn:slice($input as item()*, $start as xs:integer? := 0 (:default-on-empty:),
                $end as xs:integer? := 0 (:default-on-empty:),
                $step as xs:integer? := 0 (:default-on-empty:)) as item()*
            """,
            Slice).Transmits();
        library.Add(
            "fn:subsequence($input as item()*, $start as xs:numeric, $length as xs:numeric? := ()) as item()*",
            Subsequence).Transmits();
        library.Add("fn:exactly-one($input as item()*) as item()", call => ExactlyOne(call.Value(0))).Transmits();
        library.Add("fn:one-or-more($input as item()*) as item()+", call => OneOrMore(call.Value(0))).Transmits();
        library.Add("fn:zero-or-one($input as item()*) as item()?", call => ZeroOrOne(call.Value(0))).Transmits();
    }

    private static Sequence Count(Call call)
    {
        var counter = new Counter();
        call.Feed(0, counter);
        return counter.Count;
    }

    private static Sequence ExactlyOne(Sequence input) =>
        input.IsSingle ? input : throw ErrorCode.FORG0005.Error($"exactly-one() is given {input}");

    private static Sequence OneOrMore(Sequence input) =>
        input.IsEmpty ? throw ErrorCode.FORG0004.Error("one-or-more() is given the empty sequence") : input;

    private static Sequence ZeroOrOne(Sequence input) =>
        input.IsMultiple ? throw ErrorCode.FORG0003.Error($"zero-or-one() is given {input}") : input;

    private static Sequence Subsequence(Call call)
    {
        (long start, long count) = Window.Of(call.Item(1), call.Item(2));
        return Slicer.Take(call.Site.Arguments[0], call.Context, start, count);
    }

    private static Sequence InsertBefore(Call call)
    {
        Sequence input = call.Value(0);
        long index = Math.Max(call.Long(1), 1) - 1;
        return input.Slice(0, index).Concat(call.Value(2)).Concat(input.Slice(index));
    }

    private static bool InsertSeparator(Call call, ItemSink sink)
    {
        Sequence input = call.Value(0), separator = call.Value(1);
        for (long i = 0; i < input.Count; i++)
        {
            if ((i > 0 && !separator.Feed(sink)) || !sink.Accept(input[i]))
                return false;
        }
        return true;
    }

    private static Sequence ItemsAt(Call call)
    {
        Sequence input = call.Value(0);
        ItemList items = ItemList.Rent();
        foreach (Item position in call.Value(1))
        {
            if (position.AsClampedLong is > 0 and var index && index <= input.Count)
                items.Add(input[index - 1]);
        }
        return items.Finish();
    }

    private static Sequence Remove(Call call)
    {
        Sequence input = call.Value(0), kept = default;
        long next = 0;
        foreach (long position in call.Value(1).ToArray().Select(item => item.AsClampedLong).Order())
        {
            if (position > next && position <= input.Count)
                (kept, next) = (kept.Concat(input.Slice(next, position - 1 - next)), position);
        }
        return kept.Concat(input.Slice(next));
    }

    private static bool Replicate(Call call, ItemSink sink)
    {
        Sequence input = call.Value(0);
        long times = call.Long(1);
        if (input.IsEmpty)
            return true;
        return times < long.MaxValue / input.Count
            ? sink.AcceptRepeated(input, times)
            : throw ErrorCode.XPDY0130.Error($"A sequence cannot have {long.MaxValue:N0} items or more");
    }

    private static Sequence Slice(Call call)
    {
        Sequence input = call.Value(0);
        (long first, long count, long step) = Window.OfSlice(input.Count, call.Long(1), call.Long(2), call.Long(3));
        if (step == 1)
            return input.Slice(first, count);
        ItemList items = ItemList.Rent();
        for (long i = 0; i < count; i++)
            items.Add(input[first + (i * step)]);
        return items.Finish();
    }
}
