using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Collections;
using XPath.Core.Trees;

namespace XPath.Core.Functions.HigherOrder;

/// <summary>The functions of F&amp;O 4.0 §2.5 that map, fold and repeat.</summary>
internal static class IteratingFunctions
{
    private static readonly Comparer<Item> InDocumentOrder = Comparer<Item>.Create(DocumentOrder.Compare);

    public static void Declare(FunctionLibrary library)
    {
        library.AddFeed(
            "fn:for-each($input as item()*, $action as fn($item as item(), $pos as xs:integer) as item()*) as item()*",
            ForEach,
            Callbacks.Effects).HandsItemsToAction();
        library.AddFeed(
            """
            fn:for-each-pair($input1 as item()*, $input2 as item()*,
                $action as fn($item1 as item(), $item2 as item(), $pos as xs:integer) as item()*) as item()*
            """,
            ForEachPair,
            Callbacks.Effects).HandsItemsToAction();
        library.Add(
            """
            fn:fold-left($input as item()*, $init as item()*,
                $action as fn($acc as item()*, $item as item()) as item()*) as item()*
            """,
            FoldLeft,
            Callbacks.Effects).HandsItemsToAction(after: 1);
        library.Add(
            """
            fn:fold-right($input as item()*, $init as item()*,
                $action as fn($item as item(), $acc as item()*) as item()*) as item()*
            """,
            FoldRight,
            Callbacks.Effects);
        library.AddFeed(
            """
            fn:scan($input as item()*, $init as item()*,
                $action as fn($acc as item()*, $item as item(), $pos as xs:integer) as item()*) as array(item()*)*
            """,
            Scan,
            Callbacks.Effects);
        library.Add(
            """
            fn:while-do($input as item()*, $predicate as fn($input as item()*, $pos as xs:integer) as xs:boolean?,
                $action as fn($input as item()*, $pos as xs:integer) as item()*) as item()*
            """,
            WhileDo,
            Callbacks.Effects);
        library.Add(
            """
            fn:do-until($input as item()*, $action as fn($input as item()*, $pos as xs:integer) as item()*,
                $predicate as fn($input as item()*, $pos as xs:integer) as xs:boolean?) as item()*
            """,
            DoUntil,
            Callbacks.Effects);
        library.Add(
            "fn:transitive-closure($node as gnode()?, $step as fn($node as gnode()) as gnode()*) as gnode()*",
            TransitiveClosure,
            Callbacks.Effects);
    }

    private static bool ForEach(Call call, ItemSink sink)
    {
        FunctionItem action = call.Function(1);
        return call.Visit((item, position) => action.Call(item, position).Feed(sink));
    }

    private static bool ForEachPair(Call call, ItemSink sink)
    {
        Sequence first = call.Value(0), second = call.Value(1);
        FunctionItem action = call.Function(2);
        for (long i = 0, count = Math.Min(first.Count, second.Count); i < count; i++)
        {
            if (!action.Call(first[i], second[i], i + 1).Feed(sink))
                return false;
        }
        return true;
    }

    private static Sequence FoldLeft(Call call)
    {
        Sequence value = call.Value(1);
        FunctionItem action = call.Function(2);
        call.Visit((item, _) =>
        {
            value = action.Call(value, item);
            return true;
        });
        return value;
    }

    private static Sequence FoldRight(Call call)
    {
        Sequence input = call.Value(0), value = call.Value(1);
        FunctionItem action = call.Function(2);
        for (long i = input.Count - 1; i >= 0; i--)
            value = action.Call(input[i], value);
        return value;
    }

    private static bool Scan(Call call, ItemSink sink)
    {
        Sequence value = call.Value(1);
        FunctionItem action = call.Function(2);
        return sink.Accept(ArrayItem.Of([value])) && call.Visit((item, position) =>
        {
            value = action.Call(value, item, position);
            return sink.Accept(ArrayItem.Of([value]));
        });
    }

    private static Sequence WhileDo(Call call)
    {
        Sequence value = call.Value(0);
        FunctionItem predicate = call.Function(1), action = call.Function(2);
        for (long position = 1; predicate.Holds(value, position); position++)
        {
            RunGuard.Check();
            value = action.Call(value, position);
        }
        return value;
    }

    private static Sequence DoUntil(Call call)
    {
        Sequence value = call.Value(0);
        FunctionItem action = call.Function(1), predicate = call.Function(2);
        long position = 0;
        do
        {
            RunGuard.Check();
            value = action.Call(value, ++position);
        }
        while (!predicate.Holds(value, position));
        return value;
    }

    private static Sequence TransitiveClosure(Call call)
    {
        FunctionItem step = call.Function(1);
        SortedSet<Item> reached = new(InDocumentOrder);
        Stack<Item> unexplored = new(call.Value(0).ToArray());
        while (unexplored.TryPop(out Item node))
        {
            foreach (Item next in step.Call(node))
            {
                if (reached.Add(next))
                    unexplored.Push(next);
            }
        }
        return Sequence.Adopt([.. reached], reached.Count);
    }
}
