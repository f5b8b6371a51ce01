using XPath.Core.Trees;
using XPath.Core.Types.Schemas;

namespace XPath.Core.Output;

/// <summary>What a DTD or schema says of an attribute, as far as the data model cares.</summary>
internal enum AttributeType : byte
{
    Plain,
    Id,

    /// <summary>IDREF or IDREFS.</summary>
    IdRefs,
}

/// <summary>
/// The one push interface: parsers and the <c>OutputBuilder</c> send events, and serializers and the
/// <see cref="TreeBuilder"/> take them. The sender guarantees that the events are well-formed: attributes have distinct
/// names and directly follow their element, and every prefix in use is bound in the element's scope. Text is never
/// empty but may come in pieces, none of which splits a surrogate pair. A span is valid only during the call.
/// </summary>
internal abstract class Receiver
{
    public abstract void StartDocument();

    public abstract void EndDocument();

    /// <summary>
    /// Starts an element with all its in-scope namespaces: its parent's own object if they are the same.
    /// </summary>
    public abstract void StartElement(QName name, NamespaceScope scope);

    public abstract void Attribute(QName name, ReadOnlySpan<char> value);

    public abstract void EndElement();

    public abstract void Text(ReadOnlySpan<char> text);

    public abstract void Comment(ReadOnlySpan<char> text);

    public abstract void ProcessingInstruction(QName target, ReadOnlySpan<char> data);

    /// <summary>Text for which output escaping is disabled (XSLT 4.0 §26.5).</summary>
    public virtual void UnescapedText(ReadOnlySpan<char> text) => Text(text);

    /// <summary>Unescaped text of XSLT 1.0 code, which stays so when it is copied from a temporary tree.</summary>
    public virtual void LastingUnescapedText(ReadOnlySpan<char> text) => UnescapedText(text);

    /// <summary>Text that a serializer should write as a CDATA section (XSLT 4.0 §11.4.3).</summary>
    public virtual void CDataText(ReadOnlySpan<char> text) => Text(text);

    /// <summary>Gives the type of the attribute just sent, if it is not plain.</summary>
    public virtual void SetAttributeType(AttributeType type)
    {
    }

    /// <summary>
    /// Gives the type annotation of the element just started or the attribute just sent, if it has one.
    /// </summary>
    public virtual void SetAnnotation(Annotation annotation)
    {
    }

    /// <summary>Gives the place of the node just started. That of an attribute is where its value starts.</summary>
    public virtual void SetLocation(Location location)
    {
    }

    /// <summary>As <see cref="SetLocation"/>, for a validator behind a parser that tracks no locations.</summary>
    public virtual void SetPosition(TextPosition position)
    {
    }

    /// <summary>Says that the element or instruction just started is outermost in an external entity.</summary>
    public virtual void SetEntityBase(string uri)
    {
    }

    public virtual void DeclareUnparsedEntity(string name, UnparsedEntity entity)
    {
    }
}
