using System.Xml;
using System.Xml.Linq;
using XPath.Core.Output;
using XPath.Core.Serialization;

namespace XPath.Core.Interop;

/// <summary>Collects events as the nodes of LINQ to XML, and then puts them in a document all at once.</summary>
internal sealed class XDocumentBuilder
{
    private readonly XElement _holder = new("holder");
    private readonly XmlWriter _writer;

    public XDocumentBuilder() => Receiver = new XmlWriterReceiver(_writer = _holder.CreateWriter());

    public Receiver Receiver { get; }

    /// <summary>Replaces the nodes of a document, unless the new ones make no document.</summary>
    public XDocument Replace(XDocument document)
    {
        _writer.Dispose();
        XNode[] nodes = [.. _holder.Nodes()];
        bool hasText = nodes.OfType<XText>().Any(text => !XmlCharacters.IsWhitespace(text.Value));
        if (hasText || _holder.Elements().Skip(1).Any())
            throw OutputFailure.Of(new XmlException("An XDocument has at most one element, and no text beside it"));
        _holder.RemoveNodes();
        document.ReplaceNodes(nodes.Where(node => node is not XText));
        return document;
    }
}
