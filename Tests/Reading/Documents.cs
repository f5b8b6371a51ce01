using System.Text;
using System.Xml;
using CsCheck;
using XPath.Core;
using XPath.Core.Reading;
using XPath.Core.Resources;
using XPath.Core.Trees;

namespace Tests.Reading;

/// <summary>
/// Reads documents for tests, makes random ones, and lists their nodes so that two readings can be compared.
/// </summary>
internal static class Documents
{
    private static readonly Gen<string> Name = Gen.OneOfConst("a", "b-1", "p:a", "q:é", "aRatherLongElementName", "名");

    private static readonly Gen<string> Characters = Gen.OneOfConst(
        "x", "some longer words", " ", "\n", "\r\n", "\r", "\t", "é", "😀", "\u0085", "'", "]", "] ]>", "&amp;", "&lt;",
        "&#13;",
        "&#x9;", "&#x1F600;", "&e;", "&quot;").Array[0, 5].Select(string.Concat);

    private static readonly Gen<string> Attributes = Gen.Select(Name, Characters).Array[0, 3].Select(all =>
        string.Concat(all.DistinctBy(one => one.Item1).Select(one => $"\n{one.Item1} = \"{one.Item2}\"")));

    private static readonly Gen<string> Content = Gen.Recursive<string>((depth, inner) => Gen.OneOf(
        Characters,
        Characters.Select(text => $"<![CDATA[{text}<]]>"),
        Characters.Select(text => $"<!--{text}<-->"),
        Characters.Select(text => $"<?t x{text}?>"),
        Gen.Const("&m;"),
        Gen.Select(Name, Attributes, (name, attributes) => $"<{name}{attributes} />"),
        Gen.Select(
            Name,
            Gen.OneOfConst("", " xmlns='urn:d'", " xmlns=''", " xmlns:p='urn:other'"),
            Attributes,
            depth > 3 ? Characters : inner,
            (name, declaration, attributes, content) => $"<{name}{declaration}{attributes}>{content}</{name} >"))
        .Array[0, 5].Select(string.Concat));

    /// <summary>Well-formed documents that use most of XML.</summary>
    public static Gen<string> Any { get; } = Content.Select(content =>
        "<?xml version='1.0'?>\r\n<!DOCTYPE r [<!ENTITY e 'one&#x20;two'><!ENTITY m '<a>&e;</a>'>"
        + $"<!ATTLIST a d CDATA 'given'>]><r xmlns:p='urn:p' xmlns:q='urn:q'>{content}</r><!--end-->");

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

/// <summary>A stream that gives only a few bytes at each read.</summary>
internal sealed class TrickleStream(byte[] bytes, int most) : MemoryStream(bytes)
{
    public override bool CanSeek => false;

    public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, most));
}
