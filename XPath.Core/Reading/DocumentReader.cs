using XPath.Core.Output;
using XPath.Core.Reading.Inclusions;
using XPath.Core.Reading.Xml;
using XPath.Core.Reading.Xml.Dtds;
using XPath.Core.Resources;
using XPath.Core.Trees;

namespace XPath.Core.Reading;

/// <summary>
/// Parses XML into a tree, with the validation and inclusions that the options ask for. The way from bytes is
/// <see cref="TextDecoder"/>, <see cref="XmlInput"/>, <see cref="XmlParser"/> and <see cref="TreeBuilder"/>, in one
/// pass. Only what needs the whole document first makes a second tree.
/// </summary>
internal static class DocumentReader
{
    /// <summary>The characters after which the size of a large document's tree is estimated.</summary>
    private const int Sample = 1 << 20;

    /// <summary>A document that has a base URI but, not being a resource, no document URI.</summary>
    public static Node ReadXml(string text, string? baseUri, ResourceGate gate, ReadOptions options) =>
        Read(new TextDecoder(text), baseUri, null, gate, options, isFragment: false);

    /// <summary>
    /// Reads a document, or any content that an external parsed entity may have. Disposes of the decoder.
    /// </summary>
    public static Node Read(
        TextDecoder decoder,
        string? baseUri,
        string? documentUri,
        ResourceGate gate,
        ReadOptions options,
        bool isFragment)
    {
        bool includes = !isFragment && (options.ExpandsIncludes ?? gate.Policy.ExpandsIncludes);
        // Validation is a stage behind the parser, unless it needs what inclusions, hints or the DTD make of the tree.
        if (options.Validation is { } validation && (includes || validation.UsesHints || options.ValidatesAgainstDtd))
        {
            ReadOptions plain = options with { Validation = null, StripsSpace = null, TracksLocations = true };
            return validation.Apply(Read(decoder, baseUri, documentUri, gate, plain, isFragment), gate, options);
        }

        if (includes)
        {
            Node unexpanded = Read(decoder, baseUri, documentUri, gate, Includer.Unexpanded(options), isFragment);
            return Includer.Expand(unexpanded, gate, options);
        }
        TreeBuilder builder = options.NewBuilder(isFragment);
        builder.Reserve(decoder.Size);
        Receiver receiver = options.Validation?.Before(builder) ?? builder;
        using var parser =
            new XmlParser(decoder, baseUri, receiver, gate, options.ForParser) { IsFragment = isFragment };
        ReserveBySample(decoder, parser, builder);
        parser.Parse();
        Node document = builder.FinishAndRelease(baseUri, documentUri);

        // Asking for its place fixes it, so that documents come in the order in which they were read.
        _ = document.Tree.Order;
        if (options.ValidatesAgainstDtd)
            DtdValidator.Validate(document, parser.Dtd, gate.Limits);
        return document;
    }

    /// <summary>Reads the start of a large document, and takes the rest to be like it.</summary>
    public static void ReserveBySample(TextDecoder decoder, XmlParser parser, TreeBuilder builder)
    {
        if (decoder.Size < 2 * Sample || decoder.Delivered > Sample)
            return;
        while (decoder.Delivered < Sample)
        {
            parser.ReadPlainContent(Sample);
            if (!parser.Step())
                return;
        }

        // Entities can make the start far larger than the bytes that it came from.
        if (builder.Size < Sample)
            builder.ReserveMultiple(1.1 * decoder.Size / decoder.Delivered);
    }
}
