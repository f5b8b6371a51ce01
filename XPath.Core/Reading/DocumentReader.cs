using XPath.Core.Reading.Xml;
using XPath.Core.Resources;
using XPath.Core.Trees;

namespace XPath.Core.Reading;

/// <summary>Parses XML into trees.</summary>
internal static class DocumentReader
{
    public static Sequence Read(Source source, ResourceGate gate, ReadOptions options) =>
        source.ReadXml(source.Uri, gate, options, ErrorCode.FODC0002);

    /// <summary>A document that has a base URI but, not being a resource, no document URI.</summary>
    public static Node ReadXml(string text, string? baseUri, ResourceGate gate, ReadOptions options) =>
        Read(new TextDecoder(text), baseUri, null, gate, options, isFragment: false);

    /// <summary>Reads a document, or any content that an external parsed entity may have. Disposes of the decoder.</summary>
    public static Node Read(
        TextDecoder decoder, string? baseUri, string? documentUri, ResourceGate gate, ReadOptions options, bool isFragment)
    {
        var builder = new TreeBuilder { StripsSpace = options.StripsSpace };
        builder.Reserve(decoder.Size);
        using (var parser = new XmlParser(decoder, baseUri, builder, gate, options) { IsFragment = isFragment })
            parser.Parse();
        Node document = builder.Finish(baseUri, documentUri);
        builder.Release();
        return document;
    }
}
