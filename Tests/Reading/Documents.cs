using System.Text;
using System.Xml;
using XPath.Core;
using XPath.Core.Reading;
using XPath.Core.Resources;
using XPath.Core.Trees;

namespace Tests.Reading;

/// <summary>Reads documents for tests, and lists their nodes so that two readings can be compared.</summary>
internal static class Documents
{
    public static Node Read(Source source, ReadOptions options = null, ResourcePolicy policy = null) =>
        source.Read(
            new ResourceGate(policy ?? ResourcePolicy.None, [], null), options ?? ReadOptions.Default).Only.AsNode;

    public static Node Read(string xml) => Read(Source.FromString(xml));

    public static string Outline(Node node) => node.Kind switch
    {
        NodeKind.Document or NodeKind.Element =>
            $"({node.Name?.Prefix}{node.Name?.Expanded}{Outline(node.Attributes)}{Outline(node.Children)})",
        _ => $"[{node.Kind.ToString()[0]}{node.Name?.Expanded}={node.Text}]",
    };

    /// <summary>The outline of a document as .NET's parser reads it.</summary>
    public static string OutlineByXmlReader(string xml, XmlResolver resolver = null)
    {
        using var reader = XmlReader.Create(
            new StringReader(xml), new() { DtdProcessing = DtdProcessing.Parse, XmlResolver = resolver });
        StringBuilder outline = new("("), text = new();
        while (reader.Read())
        {
            if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA
                or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace)
            {
                text.Append(reader.Depth > 0 ? reader.Value : "");
                continue;
            }
            outline.Append(text.Length > 0 ? $"[T={text}]" : "").Append(OutlineOfMarkup(reader));
            text.Clear();
        }
        return outline.Append(')').ToString();
    }

    private static string OutlineOfMarkup(XmlReader reader)
    {
        if (reader.NodeType != XmlNodeType.Element)
        {
            return reader.NodeType switch
            {
                XmlNodeType.EndElement => ")",
                XmlNodeType.Comment => $"[C={reader.Value}]",
                XmlNodeType.ProcessingInstruction => $"[PQ{{}}{reader.Name}={reader.Value}]",
                _ => "",
            };
        }
        string start = $"({reader.Prefix}Q{{{reader.NamespaceURI}}}{reader.LocalName}";
        string end = reader.IsEmptyElement ? ")" : "";
        while (reader.MoveToNextAttribute())
        {
            if (reader.NamespaceURI != "http://www.w3.org/2000/xmlns/")
                start += $"[AQ{{{reader.NamespaceURI}}}{reader.LocalName}={reader.Value}]";
        }
        return start + end;
    }

    private static string Outline(AxisCursor nodes)
    {
        var outline = new StringBuilder();
        foreach (Node node in nodes)
            outline.Append(Outline(node));
        return outline.ToString();
    }
}
