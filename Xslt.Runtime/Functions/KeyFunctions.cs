using XPath.Core.Evaluation.Calls;
using XPath.Core.Evaluation.Paths;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Atomic;
using XPath.Core.Model.Collections;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Keys;
using Xslt.Runtime.Linking;

namespace Xslt.Runtime.Functions;

/// <summary>XSLT 4.0 §20.2.2 and §20.2.3.</summary>
internal static class KeyFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.Add(
            """
            fn:key($key-name as (xs:string | xs:QName), $key-value as xs:anyAtomicType*,
                $top as node() := /) as node()*
            """,
            Find).ReturnsSortedNodes();
        library.Add(
            """
            fn:map-for-key($key-name as (xs:string | xs:QName),
                $top as (document-node() | element())? := /) as map(xs:anyAtomicType, node()*)
            """,
            MapForKey,
            Dependencies.Root);
    }

    private static Sequence Find(Call call)
    {
        Node top = TopOf(call, 2);
        Sequence values = call.Uncoerced(1).Evaluate(call.Context);
        if (values.Only.IsDouble && call.Static.Tolerates(Tolerated.NumbersAsText))
            values = DoubleText.FormatAsVersion1(values.Only.AsDouble);
        return Within(top, call.Prepare(KeyOf, 0).Find(call.Context.Transformation, top.Root.Tree, values));
    }

    private static Sequence MapForKey(Call call)
    {
        Key key = call.Prepare(KeyOf, 0);
        if (!key.IsPlain)
            throw ErrorCode.XTDE1262.Error("A key can be a map only if it compares code points and is not composite");

        Node top = TopOf(call, 1);
        var map = new MapBuilder();
        foreach ((Item value, Sequence nodes) in key.IndexOf(call.Context.Transformation, top.Tree))
        {
            if (Within(top, nodes) is { IsEmpty: false } within)
                map.Set(value, within);
        }

        return map.Build();
    }

    private static Key KeyOf(Call call)
    {
        QName name = call.Name(0, ErrorCode.XTDE1260);
        Linkage linkage = Linkage.Of(call);
        return linkage.Link(linkage.Package.Keys.GetValueOrDefault(name)
            ?? throw ErrorCode.XTDE1260.Error($"No xsl:key is named {name}")
                .Suggesting(name, linkage.Package.Keys.Keys));
    }

    /// <summary>The default, <c>/</c>, has an error of its own here where there is no document.</summary>
    private static Node TopOf(Call call, int index)
    {
        Node top = call.Uncoerced(index) is Root ? Node.None : call.Node(index);
        if (!top.Exists && call.Context.Value.Only.IsNode)
            top = call.Context.Value.Only.AsNode.Root;
        return top.Exists && top.Root.Kind == NodeKind.Document
            ? top
            : throw ErrorCode.XTDE1270.Error("A key is looked up in a document, but there is none here");
    }

    /// <summary>Those of some sorted nodes that are in a subtree, which are side by side.</summary>
    private static Sequence Within(Node top, Sequence nodes)
    {
        if (top.Kind == NodeKind.Document)
            return nodes;

        long start = 0;
        for (long high = nodes.Count; start < high;)
        {
            long middle = (start + high) / 2;
            (start, high) = nodes[middle].AsNode.CompareTo(top) < 0 ? (middle + 1, high) : (start, middle);
        }

        long end = start;
        while (end < nodes.Count && top.Contains(nodes[end].AsNode))
            end++;
        return nodes.Slice(start, end - start);
    }
}
