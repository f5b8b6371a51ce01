using XPath.Core.Types.Schemas;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Streaming;

namespace Xslt.Runtime.Nodes;

/// <summary><c>xsl:copy</c> (§11.9.1).</summary>
internal sealed class ShallowCopy(
    Evaluator? select, Evaluator? attributeSets, Evaluator content, bool copiesNamespaces, bool passesNamespaces)
    : PushingEvaluator
{
    public bool PreservesAnnotations { get; init; }

    public override void Push(in Context context, OutputBuilder output)
    {
        if (select is null)
        {
            if (!context.HasFocus)
                throw ErrorCode.XTTE0945.Error("xsl:copy has no context item to copy", Location);
            Copy(context, output);
            return;
        }
        Sequence selected = select.Evaluate(context);
        if (selected.IsMultiple)
            throw ErrorCode.XTTE3180.Error($"xsl:copy copies one item, but selects {selected}", Location);
        if (!selected.IsEmpty)
            Copy(context.WithFocus(selected).WithScope(context.Xslt.WithoutRule), output);
    }

    private void Copy(in Context context, OutputBuilder output)
    {
        Item item = context.Value.Only;
        if (item is { Reference: Tree { Annotations: not null }, AsNode: { Kind: NodeKind.Attribute } attribute })
        {
            if (PreservesAnnotations)
                Copying.CheckNamespaces(attribute, copiesNamespaces);
            Annotation? kept = PreservesAnnotations ? attribute.Annotation : null;
            output.Attribute(attribute.Name!, attribute.Text, attribute.AttributeType, kept);
            return;
        }

        if (!Copying.Start(item, copiesNamespaces, passesNamespaces, output))
            return;
        if (PreservesAnnotations)
            output.Preserve(item.AsNode.Kind == NodeKind.Element ? BuiltInTypes.AnyType.Annotation : null);
        if (item.AsNode.Kind == NodeKind.Element)
            attributeSets?.Push(context, output);
        content.Push(context, output);
        Copying.End(item.AsNode, output);
    }
}

/// <summary><c>xsl:copy-of</c> (§11.9.2).</summary>
internal sealed class DeepCopy(Evaluator select, bool copiesNamespaces, string? baseUri) : PushingEvaluator
{
    public bool PreservesAnnotations { get; init; }

    public override void Push(in Context context, OutputBuilder output)
    {
        bool copiesByItself = copiesNamespaces && !output.TakesItems && select is not Pipelined;
        ItemSink copier = copiesByItself ? output : new Copier(copiesNamespaces, output, baseUri);
        int preserving = output.PreservingDepth;
        output.PreservingDepth = PreservesAnnotations ? preserving : -1;
        select.Feed(context, PreservesAnnotations ? new NamespaceCheck(copiesNamespaces, copier) : copier);
        output.PreservingDepth = preserving;
    }

    private sealed class NamespaceCheck(bool copiesNamespaces, ItemSink next) : ItemSink
    {
        public override bool Accept(Item item)
        {
            if (item.IsNode)
                Copying.CheckNamespaces(item.AsNode, copiesNamespaces);
            return next.Accept(item);
        }
    }
}
