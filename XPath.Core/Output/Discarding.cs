namespace XPath.Core.Output;

/// <summary>A receiver that does nothing with an event unless a subclass says otherwise.</summary>
internal class Discarding : Receiver
{
    public override void StartDocument() { }

    public override void EndDocument() { }

    public override void StartElement(QName name, NamespaceScope scope) { }

    public override void Attribute(QName name, ReadOnlySpan<char> value) { }

    public override void EndElement() { }

    public override void Text(ReadOnlySpan<char> text) { }

    public override void Comment(ReadOnlySpan<char> text) { }

    public override void ProcessingInstruction(QName target, ReadOnlySpan<char> data) { }
}
