using XPath.Core.Types.Schemas;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Streaming;

namespace Xslt.Runtime.Instructions.Nodes;

/// <summary>A literal result element or <c>xsl:element</c> (XSLT 4.0 §11.1, §11.2).</summary>
internal sealed class ElementConstructor(
    NodeName name, NamespaceScope namespaces, bool passesNamespaces, string? baseUri, Evaluator content) : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output)
    {
        output.StartElement(name.In(context), namespaces, baseUri, passesNamespaces);
        content.Push(context, output);
        output.EndElement();
    }
}

/// <summary>A literal result element whose start tag is all that is written in it, and so need not wait.</summary>
internal sealed class SettledElement(
    QName name,
    NamespaceScope namespaces,
    bool passesNamespaces,
    string? baseUri,
    (QName Name, Inlined Value)[] attributes,
    Evaluator? content) : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output)
    {
        Receiver tag = output.StartSettledElement(name, namespaces, baseUri, passesNamespaces);
        foreach (ref readonly (QName Name, Inlined Value) attribute in attributes.AsSpan())
            tag.Attribute(attribute.Name, attribute.Value.Text(context));
        content?.Push(context, output);
        output.EndElement();
    }
}

/// <summary><c>xsl:document</c>, and the temporary tree of a variable (§11.5, §9.4).</summary>
internal sealed class DocumentConstructor(Evaluator content, string? baseUri, bool isOneText) : PushingEvaluator
{
    private readonly Evaluator? _text = isOneText ? content.ForText : null;

    public bool PreservesAnnotations { get; init; }

    public override Sequence Evaluate(in Context context) =>
        _text is null ? base.Evaluate(context) : Orphans.TextDocument(_text.Text(context), baseUri);

    public override void Push(in Context context, OutputBuilder output)
    {
        output.StartDocument(baseUri);
        if (PreservesAnnotations)
            output.Preserve();
        content.Push(context, output);
        output.EndDocument();
    }
}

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

/// <summary>Evaluates its content in temporary output state (§25.2).</summary>
internal sealed class TemporaryOutput(Evaluator content) : Evaluator
{
    public override Sequence Evaluate(in Context context) =>
        content.Evaluate(
            context.Xslt.IsTemporary ? context : context.WithScope(context.Xslt with { IsTemporary = true }));
}
