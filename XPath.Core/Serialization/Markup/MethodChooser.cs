using System.Text;
using XPath.Core.Output;
using XPath.Core.Serialization.Characters;

namespace XPath.Core.Serialization.Markup;

/// <summary>Holds the start of a document back until its first element chooses the method (XSLT 4.0 §26.2).</summary>
internal sealed class MethodChooser(SerializationParameters parameters, Utf8Writer output)
    : ReceiverFilter(new HeldEvents())
{
    private bool _hasChosen;

    /// <summary>The sender of the events, if it is to go straight to the method once that is chosen.</summary>
    public OutputBuilder? Sender { get; set; }

    public override void EndDocument()
    {
        if (!_hasChosen)
            Choose("xml");
        Next.EndDocument();
    }

    public override void StartElement(QName name, NamespaceScope scope)
    {
        if (!_hasChosen)
            Choose(MethodFor(name));
        Next.StartElement(name, scope);
    }

    public override void Text(ReadOnlySpan<char> text) => Notice(text).Text(text);

    public override void UnescapedText(ReadOnlySpan<char> text) => Notice(text).UnescapedText(text);

    public override void CDataText(ReadOnlySpan<char> text) => Notice(text).CDataText(text);

    private string MethodFor(QName root)
    {
        if (root.Namespace.Length == 0 && Ascii.EqualsIgnoreCase(root.Local, "html"))
            return "html";
        return root.Is(Namespaces.Xhtml, "html") && parameters.ChoosesXhtml ? "xhtml" : "xml";
    }

    /// <summary>Text before the first element makes the result XML.</summary>
    private Receiver Notice(ReadOnlySpan<char> text)
    {
        if (!_hasChosen && !XmlCharacters.IsWhitespace(text))
            Choose("xml");
        return Next;
    }

    private void Choose(string method)
    {
        var held = (HeldEvents)Next;
        (Next, _hasChosen) = (MarkupPipeline.Create(method, parameters, output), true);
        held.SendTo(Next);
        Sender?.Receiver = Next;
    }
}
