using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Comparing;
using XPath.Core.Functions.HigherOrder;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Collections;

namespace XPath.Core.Functions.Arrays;

/// <summary>
/// The functions of F&amp;O 4.0 §15.2 that apply a function or a test to each member, but for sorting.
/// </summary>
internal static class HigherOrderArrayFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.Add(
            """
            array:build($input as item()*,
                $action as (fn($item as item(), $pos as xs:integer) as item()*)?
                := fn:identity#1 (:default-on-empty:)) as array(*)
            """,
            call => Map(ArrayItem.OfItems(call.Value(0)), call.Function(1)),
            Callbacks.Effects);
        library.Add(
            """
            array:for-each($array as array(*),
                $action as fn($member as item()*, $pos as xs:integer) as item()*) as array(*)
            """,
            call => Map(call.Array(0), call.Function(1)),
            Callbacks.Effects);
        library.Add(
            """
            array:for-each-pair($array1 as array(*), $array2 as array(*),
                $action as fn($member1 as item()*, $member2 as item()*, $pos as xs:integer) as item()*) as array(*)
            """,
            ForEachPair,
            Callbacks.Effects);
        library.Add(
            """
            array:filter($array as array(*),
                $predicate as fn($member as item()*, $pos as xs:integer) as xs:boolean?) as array(*)
            """,
            Filter,
            Callbacks.Effects);
        library.Add(
            """
            array:fold-left($array as array(*), $init as item()*,
                $action as fn($acc as item()*, $member as item()*) as item()*) as item()*
            """,
            FoldLeft,
            Callbacks.Effects);
        library.Add(
            """
            array:fold-right($array as array(*), $init as item()*,
                $action as fn($member as item()*, $acc as item()*) as item()*) as item()*
            """,
            FoldRight,
            Callbacks.Effects);
        library.Add(
            """
            array:index-where($array as array(*),
                $predicate as fn($member as item()*, $pos as xs:integer) as xs:boolean?) as xs:integer*
            """,
            IndexWhere,
            Callbacks.Effects);
        library.Add(
            """
            array:index-of($array as array(*), $target as item()*,
                $collation as xs:string? := fn:default-collation() (:default-on-empty:)) as xs:integer*
            """,
            IndexOf);
    }

    private static ArrayItem Map(ArrayItem array, FunctionItem action)
    {
        var members = new Sequence[array.Count];
        for (int i = 0; i < members.Length; i++)
            members[i] = action.Call(array[i], i + 1);
        return ArrayItem.Of(members);
    }

    private static Sequence ForEachPair(Call call)
    {
        ArrayItem first = call.Array(0), second = call.Array(1);
        FunctionItem action = call.Function(2);
        var members = new Sequence[Math.Min(first.Count, second.Count)];
        for (int i = 0; i < members.Length; i++)
            members[i] = action.Call(first[i], second[i], i + 1);
        return ArrayItem.Of(members);
    }

    private static Sequence Filter(Call call)
    {
        ArrayItem array = call.Array(0);
        FunctionItem predicate = call.Function(1);
        var kept = new Sequence[array.Count];
        int count = 0;
        for (int i = 0; i < array.Count; i++)
        {
            if (predicate.Holds(array[i], i + 1))
                kept[count++] = array[i];
        }
        return ArrayItem.Of(kept.AsSpan(0, count));
    }

    private static Sequence FoldLeft(Call call)
    {
        Sequence value = call.Value(1);
        FunctionItem action = call.Function(2);
        foreach (Sequence member in call.Array(0))
            value = action.Call(value, member);
        return value;
    }

    private static Sequence FoldRight(Call call)
    {
        ArrayItem array = call.Array(0);
        Sequence value = call.Value(1);
        FunctionItem action = call.Function(2);
        for (int i = array.Count - 1; i >= 0; i--)
            value = action.Call(array[i], value);
        return value;
    }

    private static Sequence IndexWhere(Call call)
    {
        FunctionItem predicate = call.Function(1);
        return PositionsWhere(call.Array(0), (member, position) => predicate.Holds(member, position));
    }

    private static Sequence IndexOf(Call call)
    {
        Sequence target = call.Value(1);
        var equality = new DeepEquality(call.Comparer(2));
        return PositionsWhere(call.Array(0), (member, _) => equality.AreEqual(member, target));
    }

    private static Sequence PositionsWhere(ArrayItem array, Func<Sequence, int, bool> test)
    {
        ItemList positions = ItemList.Rent();
        for (int i = 0; i < array.Count; i++)
        {
            if (test(array[i], i + 1))
                positions.Add(i + 1);
        }
        return positions.Finish();
    }
}
