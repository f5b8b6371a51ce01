using XPath.Core.Output;
using XPath.Core.Types.Schemas;

namespace XPath.Core.Serialization.Markup;

/// <summary>A stage of the serializer. It passes on every event unless it says otherwise.</summary>
internal abstract class ReceiverFilter(Receiver next) : Receiver
{
    protected Receiver Next { get; set; } = next;

    public override void StartDocument() => Next.StartDocument();

    public override void EndDocument() => Next.EndDocument();

    public override void StartElement(QName name, NamespaceScope scope) => Next.StartElement(name, scope);

    public override void Attribute(QName name, ReadOnlySpan<char> value) => Next.Attribute(name, value);

    public override void SetAnnotation(Annotation annotation) => Next.SetAnnotation(annotation);

    public override void EndElement() => Next.EndElement();

    public override void Text(ReadOnlySpan<char> text) => Next.Text(text);

    public override void UnescapedText(ReadOnlySpan<char> text) => Next.UnescapedText(text);

    public override void CDataText(ReadOnlySpan<char> text) => Next.CDataText(text);

    public override void Comment(ReadOnlySpan<char> text) => Next.Comment(text);

    public override void ProcessingInstruction(QName target, ReadOnlySpan<char> data) =>
        Next.ProcessingInstruction(target, data);
}
