using System.IO.Pipelines;
using System.Xml;
using System.Xml.Linq;
using XPath.Core.Interop;
using XPath.Core.Reading;
using XPath.Core.Resources;
using XPath.Core.Serialization;
using XPath.Core.Serialization.Parameters;
using Xslt.Runtime.Components;
using Xslt.Runtime.Results;

namespace Xslt.Runtime;

/// <summary>Where a result goes. Bytes and text are serialized as <c>xsl:output</c> says.</summary>
public sealed class Destination
{
    private readonly Func<OutputDefinition, Waiting, ResultTarget> _open;

    internal Destination(string? uri, Func<OutputDefinition, ResultTarget> open, bool keepsItems = false)
        : this(uri, (format, _) => open(format)) => KeepsItems = keepsItems;

    private Destination(string? uri, Func<OutputDefinition, Waiting, ResultTarget> open) => (Uri, _open) = (uri, open);

    /// <summary>The base output URI, if there is one.</summary>
    internal string? Uri { get; }

    /// <summary>Whether nodes can outlive the run.</summary>
    internal bool KeepsItems { get; private init; }

    /// <summary>Takes each secondary result, with its URI. Null from it leaves the result to go to a file.</summary>
    internal Func<string, OutputDefinition, ResultTarget?>? OpenSecondary { get; init; }

    /// <summary>A file, whose folder is made if need be. A failure leaves an existing file as it was.</summary>
    /// <param name="path">The path of the file.</param>
    public static Destination ToFile(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        string fullPath = Path.GetFullPath(path);
        return new(
            FileUris.FromPath(fullPath),
            (format, waiting) => new FileTarget(format.Parameters, new OutputFile(fullPath, waiting.Cancellation)));
    }

    /// <summary>A stream, which is written as the result is made and is left open.</summary>
    /// <param name="stream">Takes the bytes.</param>
    /// <param name="baseUri">What the <c>href</c> of an <c>xsl:result-document</c> is relative to.</param>
    public static Destination ToStream(Stream stream, Uri? baseUri = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new(Source.TextOf(baseUri), (format, waiting) => new SerializingTarget(
            format.Parameters,
            () => Serializer.Create(format.Parameters, new StreamBufferWriter(waiting.On(stream))),
            waiting.On(stream).Flush));
    }

    /// <summary>
    /// A pipe, which is written and flushed as the result is made, and is not completed. The transformation waits
    /// while the pipe is full.
    /// </summary>
    /// <param name="writer">Takes the bytes.</param>
    /// <param name="baseUri">What the <c>href</c> of an <c>xsl:result-document</c> is relative to.</param>
    public static Destination ToPipe(PipeWriter writer, Uri? baseUri = null)
    {
        ArgumentNullException.ThrowIfNull(writer);
        return new(Source.TextOf(baseUri), (format, waiting) => new SerializingTarget(
            format.Parameters,
            () => Serializer.Create(format.Parameters, new PipeBufferWriter(writer, waiting.Cancellation))));
    }

    /// <summary>
    /// A text writer, which is written as the result is made and is left open. Its encoding is the one that the result
    /// declares and keeps to. A plain <see cref="StringWriter"/> has none, so there <c>xsl:output</c> decides.
    /// </summary>
    /// <param name="writer">Takes the characters.</param>
    /// <param name="baseUri">What the <c>href</c> of an <c>xsl:result-document</c> is relative to.</param>
    public static Destination ToWriter(TextWriter writer, Uri? baseUri = null)
    {
        ArgumentNullException.ThrowIfNull(writer);
        bool makesBytes = writer.Encoding is not null && writer.GetType() != typeof(StringWriter);
        return new(Source.TextOf(baseUri), format =>
        {
            SerializationParameters parameters = format.Parameters;
            if (makesBytes && Encodings.Named(parameters.EncodingName)?.CodePage != writer.Encoding!.CodePage)
                parameters = parameters.With(Parameter.Encoding, writer.Encoding.WebName);
            return new SerializingTarget(parameters, () => Serializer.Create(parameters, writer), writer.Flush);
        });
    }

    /// <summary>
    /// An XML writer, which is left open. Its own settings apply, and not those of <c>xsl:output</c>.
    /// </summary>
    /// <param name="writer">Takes the nodes.</param>
    /// <param name="baseUri">What the <c>href</c> of an <c>xsl:result-document</c> is relative to.</param>
    public static Destination ToXmlWriter(XmlWriter writer, Uri? baseUri = null)
    {
        ArgumentNullException.ThrowIfNull(writer);
        return new(Source.TextOf(baseUri), format => new ReceiverTarget(format, new XmlWriterReceiver(writer)));
    }

    /// <summary>A document, whose nodes are replaced by the result once that is complete.</summary>
    /// <param name="document">Takes the nodes, which must make a well-formed document.</param>
    /// <param name="baseUri">What the <c>href</c> of an <c>xsl:result-document</c> is relative to.</param>
    public static Destination ToXDocument(XDocument document, Uri? baseUri = null)
    {
        ArgumentNullException.ThrowIfNull(document);
        return new(Source.TextOf(baseUri), format =>
        {
            var builder = new XDocumentBuilder();
            return new ReceiverTarget(format, builder.Receiver, () => builder.Replace(document));
        });
    }

    /// <summary>
    /// A value, not serialized: a document node or, for the output methods json, csv and adaptive and for
    /// <c>build-tree="no"</c>, the items as they are.
    /// </summary>
    /// <param name="receive">Is called with the result once that is complete.</param>
    /// <param name="baseUri">What the <c>href</c> of an <c>xsl:result-document</c> is relative to.</param>
    public static Destination ToValue(Action<XdmValue> receive, Uri? baseUri = null)
    {
        ArgumentNullException.ThrowIfNull(receive);
        string? uri = Source.TextOf(baseUri);
        return new(uri, format => new ValueTarget(format, uri, items => receive(new(items))), keepsItems: true);
    }

    internal ResultTarget Open(OutputDefinition format) => _open(format, default);

    /// <summary>This destination for one run, with the host's handler for the secondary results.</summary>
    internal Destination For(Waiting waiting, Func<string, Destination?>? handler) =>
        new(Uri, format => _open(format, waiting), KeepsItems || handler is not null)
        {
            OpenSecondary = handler is null ? OpenSecondary : (uri, format) => handler(uri)?._open(format, waiting),
        };
}
