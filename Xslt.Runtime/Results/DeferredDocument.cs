using XPath.Core.Types.Schemas;

namespace Xslt.Runtime.Results;

/// <summary>Opens a target only when its document turns out to have content, or ends.</summary>
internal sealed class DeferredDocument(ResultTarget target) : Receiver
{
    private Receiver? _next;

    public bool IsOpen => _next is not null;

    private Receiver Next => _next ?? Open();

    public override void StartDocument()
    {
    }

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

    private Receiver Open()
    {
        _next = target.OpenDocument();
        _next.StartDocument();
        return _next;
    }
}
