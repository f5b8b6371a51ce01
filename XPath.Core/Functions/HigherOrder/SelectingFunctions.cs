using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Collections;

namespace XPath.Core.Functions.HigherOrder;

/// <summary>The functions of F&amp;O 4.0 §2.5 that test items with a predicate.</summary>
internal static class SelectingFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.AddFeed(
            """
            fn:filter($input as item()*,
                $predicate as fn($item as item(), $pos as xs:integer) as xs:boolean?) as item()*
            """,
            Filter,
            Callbacks.Effects);
        library.AddFeed(
            """
            fn:index-where($input as item()*,
                $predicate as fn($item as item(), $pos as xs:integer) as xs:boolean?) as xs:integer*
            """,
            IndexWhere,
            Callbacks.Effects);
        library.AddBoolean(
            """
            fn:every($input as item()*,
                $predicate as (fn($item as item(), $pos as xs:integer) as xs:boolean?)?
                := fn:boolean#1 (:default-on-empty:)) as xs:boolean
            """,
            call => IsAlways(call, true),
            Callbacks.Effects);
        library.AddBoolean(
            """
            fn:some($input as item()*,
                $predicate as (fn($item as item(), $pos as xs:integer) as xs:boolean?)?
                := fn:boolean#1 (:default-on-empty:)) as xs:boolean
            """,
            call => !IsAlways(call, false),
            Callbacks.Effects);
        library.Add(
            """
            fn:take-while($input as item()*,
                $predicate as fn($item as item(), $pos as xs:integer) as xs:boolean?) as item()*
            """,
            TakeWhile,
            Callbacks.Effects);
        library.Add(
            """
            fn:subsequence-where($input as item()*,
                $from as (fn($item as item(), $pos as xs:integer) as xs:boolean?)? := true#0 (:default-on-empty:),
                $to as (fn($item as item(), $pos as xs:integer) as xs:boolean?)? := false#0 (:default-on-empty:))
                as item()*
            """,
            SubsequenceWhere,
            Callbacks.Effects);
        library.AddFeed(
            """
            fn:partition($input as item()*,
                $split-when as fn($partition as item()*, $item as item(), $pos as xs:integer) as xs:boolean?)
                as array(item()*)*
            """,
            Partition,
            Callbacks.Effects);
    }

    private static bool Filter(Call call, ItemSink sink)
    {
        FunctionItem predicate = call.Function(1);
        return call.Visit((item, position) => !predicate.Holds(item, position) || sink.Accept(item));
    }

    private static bool IndexWhere(Call call, ItemSink sink)
    {
        FunctionItem predicate = call.Function(1);
        return call.Visit((item, position) => !predicate.Holds(item, position) || sink.Accept(position));
    }

    private static bool IsAlways(Call call, bool answer)
    {
        FunctionItem predicate = call.Function(1);
        return call.Visit((item, position) => predicate.Holds(item, position) == answer);
    }

    private static Sequence TakeWhile(Call call)
    {
        FunctionItem predicate = call.Function(1);
        ItemList taken = ItemList.Rent();
        call.Visit((item, position) => predicate.Holds(item, position) && taken.Accept(item));
        return taken.Finish();
    }

    private static Sequence SubsequenceWhere(Call call)
    {
        FunctionItem from = call.Function(1), to = call.Function(2);
        ItemList taken = ItemList.Rent();
        call.Visit((item, position) =>
        {
            if (taken.Count == 0 && !from.Holds(item, position))
                return true;
            taken.Add(item);
            return !to.Holds(item, position);
        });
        return taken.Finish();
    }

    private static bool Partition(Call call, ItemSink sink)
    {
        Sequence input = call.Value(0);
        FunctionItem splitsWhen = call.Function(1);
        for (long start = 0, end = 1; end <= input.Count; end++)
        {
            Sequence partition = input.Slice(start, end - start);
            if (end < input.Count && !splitsWhen.Holds(partition, input[end], end + 1))
                continue;
            if (!sink.Accept(ArrayItem.OfItems(partition)))
                return false;
            start = end;
        }
        return true;
    }
}
