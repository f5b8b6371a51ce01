using XPath.Core.Evaluation.Calls;
using XPath.Core.Evaluation.Paths;
using XPath.Core.Functions.Library;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Trees;

namespace XPath.Core.Functions.Nodes;

/// <summary>The functions that move about a tree of GNodes (F&amp;O 4.0 §12.2, §12.3).</summary>
internal static class NavigationFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.Add("fn:root($node as gnode()? := .) as gnode()?", call => call.Item(0) switch
        {
            { IsNode: true } node => node.AsNode.Root,
            { IsPresent: true } node => node.AsJNode.TreeRoot,
            _ => Sequence.Empty,
        }).Transmits();
        library.AddBoolean("fn:has-children($node as gnode()? := .) as xs:boolean", call => call.Item(0) switch
        {
            { IsNode: true } node => node.AsNode.HasChildren,
            var node => node.IsPresent && !Along(node, Axis.Child).IsEmpty,
        }).Inspects();
        library.Add("fn:siblings($node as gnode()? := .) as gnode()*", Siblings).ReturnsSortedNodes();
        library.Add("fn:distinct-ordered-nodes($nodes as gnode()*) as gnode()*", call =>
            DocumentOrder.Sort(call.Value(0))).Transmits().ReturnsSortedNodes();
        library.Add("fn:innermost($nodes as gnode()*) as gnode()*", Innermost).ReturnsSortedNodes();
        library.Add("fn:outermost($nodes as gnode()*) as gnode()*", Outermost).Transmits().ReturnsSortedNodes();
    }

    private static Sequence Along(Item node, Axis axis) => GeneralStep.Select(node, axis, NodeTest.Any, null);

    private static Sequence Siblings(Call call)
    {
        Item node = call.Item(0);
        bool isChild = node.IsPresent && !(node.IsNode && node.AsNode.Kind is NodeKind.Attribute or NodeKind.Namespace);
        return isChild && Along(node, Axis.Parent) is { IsEmpty: false } parent ? Along(parent.Only, Axis.Child) : node;
    }

    /// <summary>In document order, a node that contains any of the others contains the next.</summary>
    private static Sequence Innermost(Call call)
    {
        Item[] nodes = DocumentOrder.Sort(call.Value(0)).ToArray();
        return [.. nodes.Where((node, i) => i + 1 == nodes.Length || !Contains(node, nodes[i + 1]))];
    }

    private static Sequence Outermost(Call call)
    {
        ItemList kept = ItemList.Rent();
        foreach (Item node in DocumentOrder.Sort(call.Value(0)))
        {
            if (kept.Count == 0 || !Contains(kept[^1], node))
                kept.Add(node);
        }
        return kept.Finish();
    }

    private static bool Contains(Item outer, Item inner)
    {
        if (outer.IsNode || inner.IsNode)
            return outer.IsNode && inner.IsNode && outer.AsNode.Contains(inner.AsNode);
        JNode? ancestor = inner.AsJNode;
        while (ancestor is not null && ancestor.CompareTo(outer.AsJNode) != 0)
            ancestor = ancestor.Parent;
        return ancestor is not null;
    }
}
