using Xslt.Runtime.Nodes;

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
