using XPath.Core.Reading.Validating;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Instructions.Nodes;

namespace Xslt.Runtime.Accumulators;

/// <summary>The copies that keep accumulator values: deep copies and snapshots (XSLT 4.0 §20.3, §20.4).</summary>
internal static class Copies
{
    public static Node Deep(Node node, bool copiesNamespaces = true, bool preservesAnnotations = true)
    {
        var copy = new NthSink(1);
        OutputBuilder output = OutputBuilder.ForItems(copy);
        output.PreservingDepth = preservesAnnotations ? 0 : -1;
        Copying.Deep(node, copiesNamespaces, output);
        output.PreservingDepth = 0;
        output.Finish();
        return copy.Item.AsNode;
    }

    /// <summary>A deep copy within copies of its ancestors and their attributes.</summary>
    public static Node Snapshot(Node node)
    {
        if (!node.Parent.Exists)
            return Deep(node);
        if (node.Kind is not (NodeKind.Attribute or NodeKind.Namespace))
        {
            Tree tree = WithinAncestors(node.Parent, node);
            return new Node(tree, tree.Count - (node.Tree.After(node.Index) - node.Index));
        }

        Tree ancestors = WithinAncestors(node.Parent, Node.None);
        var last = new Node(ancestors, ancestors.Count - 1);
        Node element = last.Kind == NodeKind.Attribute ? last.Parent : last;
        foreach (Node copy in element.Along(node.Kind == NodeKind.Attribute ? Axis.Attribute : Axis.Namespace))
        {
            if (copy.Name == node.Name)
                return copy;
        }

        throw new System.Diagnostics.UnreachableException("A shallow copy has every attribute and namespace");
    }

    /// <summary>A tree of shallow copies of a node and its ancestors, and last a deep copy of one child.</summary>
    private static Tree WithinAncestors(Node parent, Node child)
    {
        var ancestors = new Stack<Node>();
        for (Node ancestor = parent; ancestor.Exists; ancestor = ancestor.Parent)
            ancestors.Push(ancestor);

        var root = new NthSink(1);
        OutputBuilder output = OutputBuilder.ForItems(root);
        foreach (Node ancestor in ancestors)
        {
            if (ancestor.Kind == NodeKind.Document)
                Copying.Start(ancestor, copiesNamespaces: true, passesNamespaces: false, output);
            else
                output.StartElement(ancestor.Name!, ancestor.Scope, ancestor.Tree.BaseUri, passesNamespaces: false);
            Copying.PreserveContent(ancestor, output);
            foreach (Node attribute in ancestor.Attributes)
                output.CopyLeaf(attribute);
        }

        if (child.Exists)
            output.Accept(child);
        for (Node ancestor = parent; ancestor.Exists; ancestor = ancestor.Parent)
            Copying.End(ancestor, output);
        output.Finish();
        return root.Item.AsNode.Tree;
    }
}

/// <summary>Copies the nodes on their way to another sink, with their accumulator values.</summary>
internal sealed class CopyingSink(XsltRun run, Linkage linkage, ItemSink next) : ItemSink
{
    private readonly bool _hasAccumulators = linkage.Top.Package.HasAccumulators;

    public bool TakesSnapshots { get; init; }

    public bool CopiesNamespaces { get; init; } = true;

    public bool PreservesAnnotations { get; init; } = true;

    /// <summary>Null unless the copies are validated.</summary>
    public Validation? Validation { get; init; }

    public override bool Accept(Item item)
    {
        if (!item.IsNode)
            return next.Accept(item);

        RunGuard.Check();
        if (PreservesAnnotations && !TakesSnapshots)
            Copying.CheckNamespaces(item.AsNode, CopiesNamespaces);
        Node copy = TakesSnapshots
            ? Copies.Snapshot(item.AsNode)
            : Copies.Deep(item.AsNode, CopiesNamespaces, PreservesAnnotations);
        bool isValidated = Validation is not null && copy.Kind <= NodeKind.Attribute;
        if (isValidated)
            copy = Validation!.Apply(copy, run.Resources);
        if (_hasAccumulators)
            Provenance.Copied(run, item.AsNode, copy, isValidated);
        return next.Accept(copy);
    }
}

/// <summary><c>xsl:copy-of</c> with <c>copy-accumulators="yes"</c>.</summary>
internal sealed class CopyWithAccumulators(Evaluator select, bool copiesNamespaces, Linkage linkage) : FeedingEvaluator
{
    public bool PreservesAnnotations { get; init; }

    public Validation? Validation { get; init; }

    public override bool Feed(in Context context, ItemSink sink) => select.Feed(
        context,
        new CopyingSink(context.Transformation, linkage, sink)
        {
            CopiesNamespaces = copiesNamespaces,
            PreservesAnnotations = PreservesAnnotations,
            Validation = Validation,
        });
}
