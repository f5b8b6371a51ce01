using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Accumulators;

/// <summary>
/// What accumulators need to know of where a tree came from: which of them apply to it (XSLT 4.0 §19.2), or whose
/// values it has as a copy (§19.10). Of most trees nothing is known, and then all apply.
/// </summary>
internal sealed class Provenance
{
    private static readonly object Owner = new();

    private IReadOnlyCollection<AccumulatorComponent>? _applicable;
    private Node _original;

    /// <summary>The index of the copy of <see cref="_original"/>. Any nodes before it are its ancestors.</summary>
    private int _copy;

    /// <summary>
    /// For a validated copy, which may have gained and lost nodes: the index of the original of each.
    /// </summary>
    private int[]? _originals;

    /// <summary>Lets only some accumulators apply to the trees of some items.</summary>
    public static void Restrict(XsltRun run, Sequence items, IReadOnlyCollection<AccumulatorComponent> applicable)
    {
        foreach (Item item in items.IsRange ? [] : items.AsSpan())
        {
            if (item.IsNode)
                run.StateOf<Provenance>(Owner, item.AsNode.Root.Tree)._applicable = applicable;
        }
    }

    /// <summary>Gives a deep copy or a snapshot of a node the accumulator values of the original.</summary>
    public static void Copied(XsltRun run, Node original, Node copy, bool isValidated = false)
    {
        if (copy.Kind is NodeKind.Attribute or NodeKind.Namespace)
            (original, copy) = (original.Parent, copy.Parent);
        if (!copy.Exists)
            return;

        var provenance = run.StateOf<Provenance>(Owner, copy.Tree);
        (provenance._original, provenance._copy) = (original, copy.Index);
        provenance._originals = isValidated ? Align(original, copy.Tree) : null;
    }

    /// <summary>The node whose values a node has, which is itself unless it is a copy.</summary>
    public static Node OriginalOf(XsltRun run, Node node, AccumulatorComponent accumulator)
    {
        var provenance = run.StateOf<Provenance>(Owner, node.Tree);
        while (provenance._original.Exists)
        {
            node = provenance.Counterpart(node);
            provenance = run.StateOf<Provenance>(Owner, node.Tree);
        }

        return provenance._applicable?.Contains(accumulator) != false
            ? node
            : throw ErrorCode.XTDE3362.Error(
                $"The accumulator {accumulator.Name} does not apply to this document: name it in @use-accumulators "
                + "of the xsl:mode, xsl:source-document or xsl:merge-source that the document came from");
    }

    /// <summary>Validation drops whitespace, and adds defaults, for which the parent stands in.</summary>
    private static int[] Align(Node original, Tree copy)
    {
        int[] originals = new int[copy.Count];
        originals[0] = original.Index;
        for (int i = 1, next = original.Index + 1; i < copy.Count; i++)
        {
            originals[i] = originals[copy.Records[i].Parent];
            var parent = new Node(original.Tree, originals[i]);
            if (copy.KindOf(i) == NodeKind.Attribute)
                continue;
            int end = parent.Tree.After(parent.Index);
            while (next < end
                && (parent.Tree.Codes[next] != copy.Codes[i] || parent.Tree.Records[next].Parent != parent.Index))
                next++;
            if (next < end)
                originals[i] = next++;
        }

        return originals;
    }

    private Node Counterpart(Node node)
    {
        if (_originals is not null)
            return _original with { Index = _originals[node.Index] };
        if (node.Index >= _copy)
            return _original with { Index = _original.Index + node.Index - _copy };

        Node ancestor = _original;
        for (int i = _copy; i != node.Index; i = node.Tree.Records[i].Parent)
            ancestor = ancestor.Parent;
        return ancestor;
    }
}
