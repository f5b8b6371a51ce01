using XPath.Core.Trees;

namespace XPath.Core.Output;

internal static class LeafCopies
{
    /// <summary>Adds a copy of a node that has no children.</summary>
    public static void CopyLeaf(this OutputBuilder output, Node node)
    {
        switch (node.Kind)
        {
            case NodeKind.Text:
                output.Text(node.Text);
                break;
            case NodeKind.Attribute when node.Annotation is { } annotation:
                output.Attribute(node.Name!, node.Text, node.AttributeType, annotation);
                break;
            case NodeKind.Attribute:
                output.Attribute(
                    node.Name!, node.Text, node.Tree.Details?.AttributeTypes is null ? default : node.AttributeType);
                break;
            case NodeKind.Comment:
                output.Comment(node.Text);
                break;
            case NodeKind.ProcessingInstruction:
                output.ProcessingInstruction(node.Name!, node.Text);
                break;
            default:
                output.Namespace(new NamespaceBinding(node.Name?.Local ?? "", node.StringValue));
                break;
        }
    }
}
