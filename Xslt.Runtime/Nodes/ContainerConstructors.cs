namespace Xslt.Runtime.Nodes;

/// <summary>A literal result element or <c>xsl:element</c> (XSLT 4.0 §11.1, §11.2).</summary>
internal sealed class ElementConstructor(
    NodeName name, NamespaceScope namespaces, bool passesNamespaces, string? baseUri, Evaluator content)
    : PushingEvaluator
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
    (QName Name, InlinedText Value)[] attributes,
    Evaluator? content) : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output)
    {
        Receiver tag = output.StartSettledElement(name, namespaces, baseUri, passesNamespaces);
        foreach (ref readonly (QName Name, InlinedText Value) attribute in attributes.AsSpan())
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

    public override Evaluator ForAtomizing => new TypedValue(content, _text, baseUri) { Location = Location };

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

    /// <summary>What the document would atomize to, without the tree.</summary>
    private sealed class TypedValue(Evaluator content, Evaluator? text, string? baseUri) : Evaluator
    {
        public override Sequence Evaluate(in Context context)
        {
            if (text is not null)
                return Item.Untyped(text.Text(context).ToString());
            OutputBuilder output = OutputBuilder.ForText(baseUri);
            content.Push(context, output);
            return Item.Untyped(output.FinishText());
        }
    }
}
