using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Collections;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Keys;

namespace Xslt.Runtime.Functions;

/// <summary>XSLT 4.0 §20.2.2 and §20.2.3.</summary>
internal static class KeyFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.Add(
            "fn:key($key-name as (xs:string | xs:QName), $key-value as xs:anyAtomicType*, $top as node() := /) as node()*",
            call => Find(call, TopOf(call, 2))).ReturnsSortedNodes();
        library.Add(
            """
            fn:map-for-key($key-name as (xs:string | xs:QName), $top as (document-node() | element())? := /)
                as map(xs:anyAtomicType, node()*)
            """,
            MapForKey);
    }

    private static Sequence Find(Call call, Node top) =>
        Within(top, KeyOf(call).Find(call.Context.Transformation, top.Tree, call.Uncoerced(1).Evaluate(call.Context)));

    private static Sequence MapForKey(Call call)
    {
        Node top = TopOf(call, 1);
        var map = new MapBuilder();
        foreach ((Item key, Sequence nodes) in KeyOf(call).IndexOf(call.Context.Transformation, top.Tree))
        {
            if (Within(top, nodes) is { IsEmpty: false } within)
                map.Set(key, within);
        }
        return map.Build();
    }

    private static Key KeyOf(Call call) => call.Prepare(
        call =>
        {
            QName name = call.Name(0, ErrorCode.XTDE1260);
            Linkage linkage = Linkage.Of(call);
            return linkage.Link(
                linkage.Package.Keys.GetValueOrDefault(name) ?? throw ErrorCode.XTDE1260.Error($"No xsl:key is named {name}"));
        },
        0);

    /// <summary>The default, <c>/</c>, has errors of its own where there is no document.</summary>
    private static Node TopOf(Call call, int index)
    {
        Node top = call.Uncoerced(index) is XPath.Core.Evaluation.Paths.Root
            ? (call.Context.Value.Only is { IsNode: true } context ? context.AsNode.Root : Node.None)
            : call.Node(index);
        return top.Exists && top.Root.Kind == NodeKind.Document
            ? top
            : throw ErrorCode.XTDE1270.Error("A key is looked up in a document, but there is none here");
    }

    private static Sequence Within(Node top, Sequence nodes) =>
        top.Index == 0 ? nodes : [.. nodes.ToArray().Where(node => top.Contains(node.AsNode))];
}
