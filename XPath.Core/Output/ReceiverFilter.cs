using XPath.Core.Types.Schemas;

namespace XPath.Core.Output;

/// <summary>A stage in front of another receiver. It passes on every event unless it says otherwise.</summary>
/// <param name="next">Null if <see cref="Open"/> is to give it when the first event is passed on.</param>
internal abstract class ReceiverFilter(Receiver? next) : Receiver
{
    private Receiver? _next = next;

    public bool IsOpen => _next is not null;

    protected Receiver Next
    {
        get => _next ??= Open();
        set => _next = value;
    }

    public override void StartDocument() => Next.StartDocument();

    public override void EndDocument() => Next.EndDocument();

    public override void StartElement(QName name, NamespaceScope scope) => Next.StartElement(name, scope);

    public override void Attribute(QName name, ReadOnlySpan<char> value) => Next.Attribute(name, value);

    public override void SetAttributeType(AttributeType type) => Next.SetAttributeType(type);

    public override void SetAnnotation(Annotation annotation) => Next.SetAnnotation(annotation);

    public override void EndElement() => Next.EndElement();

    public override void Text(ReadOnlySpan<char> text) => Next.Text(text);

    public override void UnescapedText(ReadOnlySpan<char> text) => Next.UnescapedText(text);

    public override void CDataText(ReadOnlySpan<char> text) => Next.CDataText(text);

    public override void Comment(ReadOnlySpan<char> text) => Next.Comment(text);

    public override void ProcessingInstruction(QName target, ReadOnlySpan<char> data) =>
        Next.ProcessingInstruction(target, data);

    protected virtual Receiver Open() => throw new InvalidOperationException("The filter has no next receiver");
}
