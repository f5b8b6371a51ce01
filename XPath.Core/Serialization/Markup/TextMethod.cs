using XPath.Core.Output;
using XPath.Core.Serialization.Characters;

namespace XPath.Core.Serialization.Markup;

/// <summary>The text output method (Serialization 4.0 §8): the text nodes and nothing else.</summary>
internal sealed class TextMethod(Utf8Writer output, CharacterExpansion? expansion) : Receiver
{
    public override void Text(ReadOnlySpan<char> text) => output.Write(text, Escaping.None, expansion);

    public override void StartDocument()
    {
    }

    public override void EndDocument()
    {
    }

    public override void StartElement(QName name, NamespaceScope scope)
    {
    }

    public override void Attribute(QName name, ReadOnlySpan<char> value)
    {
    }

    public override void EndElement()
    {
    }

    public override void Comment(ReadOnlySpan<char> text)
    {
    }

    public override void ProcessingInstruction(QName target, ReadOnlySpan<char> data)
    {
    }
}
