using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;

namespace XPath.Core.Functions.Maps;

/// <summary>The functions that make JNodes and give their properties (F&amp;O 4.0 §16).</summary>
internal static class JNodeFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.Add(
            "fn:jtree($input as (map(*)|array(*))) as jnode((), (map(*)|array(*)))",
            call => JNode.Root(call.Item(0)));
        library.Add("fn:jkey($input as jnode()? := .) as xs:anyAtomicType?", call => Input(call)?.Key ?? Item.Absent);
        library.Add("fn:jvalue($input as jnode()? := .) as item()*", call => Input(call)?.Value ?? Sequence.Empty);
        library.Add(
            "fn:jposition($input as jnode()? := .) as xs:integer?",
            call => Input(call) is { Parent: not null } node ? node.Position : Sequence.Empty);
    }

    private static JNode? Input(Call call) => call.Item(0).Reference as JNode;
}
