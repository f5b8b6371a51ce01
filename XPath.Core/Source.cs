using System.IO.Pipelines;
using System.Reflection;
using System.Text;
using System.Text.Json.Nodes;
using System.Xml;
using System.Xml.Linq;
using System.Xml.XPath;
using Microsoft.Extensions.Logging;
using XPath.Core.Evaluation;
using XPath.Core.Interop;
using XPath.Core.Reading;
using XPath.Core.Reading.Csv;
using XPath.Core.Reading.Validating;
using XPath.Core.Resources;

namespace XPath.Core;

/// <summary>
/// A document or stylesheet to be read. Nothing is read until it is used. A source can be used any number of times and
/// from any thread, unless it is a stream, a pipe or a reader.
/// </summary>
public sealed class Source
{
    private string? _path;
    private string? _text;
    private Stream? _stream;
    private TextReader? _reader;
    private ReadOnlyMemory<byte> _bytes;
    private Func<Sequence>? _value;
    private bool _isPipe;
    private Func<Stream>? _open;

    private Source(string? uri, SourceFormat format)
    {
        if (format is < SourceFormat.Xml or > SourceFormat.JsonLines)
            throw new ArgumentOutOfRangeException(nameof(format));
        (Uri, Format) = (uri, format);
    }

    /// <summary>The base URI, which is also the document URI.</summary>
    internal string? Uri { get; }

    internal SourceFormat Format { get; private set; }

    internal bool IsValue => _value is not null;

    internal bool IsFile => _path is not null;

    /// <summary>How it is validated whenever it is read, if it is.</summary>
    internal Validation? Validation { get; private set; }

    /// <summary>The content, if it is characters and not bytes.</summary>
    internal string? Text => TakeValue()?.First.StringValue ?? (_text ??= _reader?.ReadToEnd());

    /// <summary>The encoding of bytes that have no byte-order mark, where the host knows it.</summary>
    internal string? EncodingName { get; private set; }

    /// <summary>Whether its nodes get their places.</summary>
    internal bool TracksLocations { get; private set; }

    /// <summary>How it is read if it is CSV. Null for the defaults.</summary>
    internal CsvOptions? Csv { get; private set; }

    /// <summary>A file, which is read whatever the <see cref="ResourcePolicy"/> says.</summary>
    /// <param name="path">The path, absolute or relative to the current folder.</param>
    /// <param name="format">
    /// By default JSON for <c>.json</c>, JSON Lines for <c>.jsonl</c> and <c>.ndjson</c>, HTML for <c>.html</c> and
    /// <c>.htm</c>, CSV for <c>.csv</c>, text for <c>.txt</c>, and otherwise XML.
    /// </param>
    public static Source FromFile(string path, SourceFormat? format = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return new(FileUris.FromPath(path), format ?? FormatOf(path)) { _path = Path.GetFullPath(path) };
    }

    /// <summary>The text of a document.</summary>
    /// <param name="text">The text. An encoding that it declares is ignored.</param>
    /// <param name="baseUri">What relative URIs in the document are resolved against.</param>
    /// <param name="format">The format of the text.</param>
    public static Source FromString(string text, Uri? baseUri = null, SourceFormat format = SourceFormat.Xml)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new(TextOf(baseUri), format) { _text = text };
    }

    /// <summary>The bytes of a document.</summary>
    /// <param name="bytes">The bytes, which are not copied and must not change while they are read.</param>
    /// <param name="baseUri">What relative URIs in the document are resolved against.</param>
    /// <param name="format">The format of the bytes.</param>
    public static Source FromBytes(
        ReadOnlyMemory<byte> bytes, Uri? baseUri = null, SourceFormat format = SourceFormat.Xml) =>
        new(TextOf(baseUri), format) { _bytes = bytes };

    /// <summary>A stream, which is read once from its position to its end, and left open.</summary>
    /// <param name="stream">The stream.</param>
    /// <param name="baseUri">What relative URIs in the document are resolved against.</param>
    /// <param name="format">The format of the bytes.</param>
    public static Source FromStream(Stream stream, Uri? baseUri = null, SourceFormat format = SourceFormat.Xml)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new(TextOf(baseUri), format) { _stream = stream };
    }

    /// <summary>
    /// A stream that is opened for each reading and closed after it, as one from a resolver should be.
    /// </summary>
    /// <param name="open">Opens the stream.</param>
    /// <param name="baseUri">What relative URIs in the document are resolved against.</param>
    /// <param name="format">The format of the bytes.</param>
    public static Source FromStreamFactory(
        Func<Stream> open, Uri? baseUri = null, SourceFormat format = SourceFormat.Xml)
    {
        ArgumentNullException.ThrowIfNull(open);
        return new(TextOf(baseUri), format) { _open = open };
    }

    /// <summary>A pipe, which is read once, piece by piece, to its end. It is not completed.</summary>
    /// <param name="reader">The pipe.</param>
    /// <param name="baseUri">What relative URIs in the document are resolved against.</param>
    /// <param name="format">The format of the bytes.</param>
    public static Source FromPipe(PipeReader reader, Uri? baseUri = null, SourceFormat format = SourceFormat.Xml)
    {
        ArgumentNullException.ThrowIfNull(reader);
        return new(TextOf(baseUri), format) { _stream = reader.AsStream(leaveOpen: true), _isPipe = true };
    }

    /// <summary>A text reader, which is read once to its end, and left open.</summary>
    /// <param name="reader">The reader. An encoding that its text declares is ignored.</param>
    /// <param name="baseUri">What relative URIs in the document are resolved against.</param>
    /// <param name="format">The format of the text.</param>
    public static Source FromReader(TextReader reader, Uri? baseUri = null, SourceFormat format = SourceFormat.Xml)
    {
        ArgumentNullException.ThrowIfNull(reader);
        return new(TextOf(baseUri), format) { _reader = reader };
    }

    /// <summary>
    /// A document made of the element that an XML reader is on, or else of all that it has left. The reader's own
    /// settings decide about DTDs and limits. It is left open.
    /// </summary>
    /// <param name="reader">The reader.</param>
    /// <param name="baseUri">What relative URIs are resolved against. The default is the reader's base URI.</param>
    public static Source FromXmlReader(XmlReader reader, Uri? baseUri = null)
    {
        ArgumentNullException.ThrowIfNull(reader);
        string? uri = TextOf(baseUri) ?? ForeignXml.AbsoluteOrNull(reader.BaseURI);
        return new(uri, SourceFormat.Xml) { _value = () => ForeignXml.Read(reader, uri) };
    }

    /// <summary>A copy of a node of LINQ to XML. An element becomes the content of a document.</summary>
    /// <param name="node">The node, which must not change while it is read.</param>
    /// <param name="baseUri">What relative URIs are resolved against. The default is the node's base URI.</param>
    public static Source FromXNode(XNode node, Uri? baseUri = null)
    {
        ArgumentNullException.ThrowIfNull(node);
        return FromNavigator(node.CreateNavigator, TextOf(baseUri) ?? ForeignXml.AbsoluteOrNull(node.BaseUri));
    }

    /// <summary>A copy of a node of the DOM. An element becomes the content of a document.</summary>
    /// <inheritdoc cref="FromXNode" path="/param"/>
    public static Source FromXmlNode(XmlNode node, Uri? baseUri = null)
    {
        ArgumentNullException.ThrowIfNull(node);
        return FromNavigator(
            () => node.CreateNavigator() ?? throw new ArgumentException($"XPath has no {node.NodeType}", nameof(node)),
            TextOf(baseUri) ?? ForeignXml.AbsoluteOrNull(node.BaseURI));
    }

    /// <summary>A copy of a JSON value, as <c>fn:parse-json</c> would give it.</summary>
    /// <param name="node">The value, which must not change while it is read. Null is the JSON null.</param>
    public static Source FromJsonNode(JsonNode? node) =>
        new(null, SourceFormat.Json) { _value = () => HostValues.ToSequence(node) };

    /// <summary>
    /// A value that needs no parsing, such as a document from <see cref="Parse"/> or an earlier result.
    /// </summary>
    public static Source FromValue(XdmValue value)
    {
        ArgumentNullException.ThrowIfNull(value);
        return FromValue(value.Lend());
    }

    /// <summary>
    /// An embedded resource. The resources that it refers to are found by a policy
    /// <see cref="ResourcePolicy.WithEmbeddedResources"/>.
    /// </summary>
    /// <param name="assembly">The assembly that holds it.</param>
    /// <param name="path">Its path in the project, such as <c>Xslt/main.xsl</c>, or its logical name.</param>
    /// <exception cref="ArgumentException">The assembly has no such resource.</exception>
    public static Source FromEmbeddedResource(Assembly assembly, string path)
    {
        ArgumentNullException.ThrowIfNull(assembly);
        ArgumentException.ThrowIfNullOrEmpty(path);
        var resources = new EmbeddedResources(assembly);
        return resources.Find(resources.UriOf(path)) ?? throw new ArgumentException(
            $"There is no resource {path}, only: {string.Join(", ", assembly.GetManifestResourceNames())}",
            nameof(path));
    }

    /// <summary>
    /// Reads the source now. The value can be a parameter or, through <see cref="FromValue(XdmValue)"/>, the source
    /// of any number of transformations and queries at the same time.
    /// </summary>
    /// <param name="resources">The limits, and what DTDs may be read. The default is the default policy.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="ProcessingException">The source is unreadable or ill-formed.</exception>
    public XdmValue Parse(ResourcePolicy? resources = null, CancellationToken cancellationToken = default) =>
        ParseWithWarnings(resources ?? ResourcePolicy.Default, null, cancellationToken);

    /// <summary>As <see cref="Parse"/>, on a thread of its own and through a stream's asynchronous methods.</summary>
    /// <inheritdoc cref="Parse" path="/param"/>
    /// <inheritdoc cref="Parse" path="/exception"/>
    public Task<XdmValue> ParseAsync(ResourcePolicy? resources = null, CancellationToken cancellationToken = default) =>
        Workers.Start(waiting => Read(resources ?? ResourcePolicy.Default, null, waiting), cancellationToken);

    /// <summary>
    /// This source in an encoding that is known from outside it, such as the <c>charset</c> of a request. That comes
    /// before one that the text declares, and after a byte-order mark.
    /// </summary>
    /// <param name="name">The name of the encoding, or null to leave it to the content.</param>
    public Source WithEncoding(string? name) => With(copy => copy.EncodingName = name?.Trim('"'));

    /// <summary>This source with the line and column of each node kept, which takes more memory.</summary>
    public Source WithLineNumbers() => With(copy => copy.TracksLocations = true);

    /// <summary>As <see cref="Parse"/>, with warnings of what is skipped.</summary>
    internal XdmValue ParseWithWarnings(ResourcePolicy resources, ILogger? logger, CancellationToken cancellation) =>
        Read(resources, logger, new Waiting(IsAsynchronous: false, cancellation));

    /// <summary>XML text, with a base URI that is taken as it is written.</summary>
    internal static Source FromText(string text, string? baseUri) => new(baseUri, SourceFormat.Xml) { _text = text };

    /// <summary>A value that needs no parsing.</summary>
    internal static Source FromValue(Sequence value) =>
        new(value.Only.IsNode ? value.Only.AsNode.Tree.BaseUri : null, SourceFormat.Xml) { _value = () => value };

    /// <summary>A file under the URI by which it was asked for, which need not be its own.</summary>
    internal static Source FromCheckedFile(string path, string uri) => new(uri, FormatOf(path)) { _path = path };

    /// <summary>Bytes in the format that the extension of their URI names.</summary>
    internal static Source FromBytesAt(string uri, byte[] bytes) => new(uri, FormatOf(uri)) { _bytes = bytes };

    internal static string? TextOf(Uri? baseUri) => baseUri is { IsAbsoluteUri: false }
        ? throw new ArgumentException("A base URI must be absolute.", nameof(baseUri))
        : baseUri?.AbsoluteUri;

    /// <summary>This source for one run.</summary>
    internal Source For(Waiting waiting)
    {
        var copy = (Source)MemberwiseClone();
        waiting = waiting with { IsAsynchronous = waiting.IsAsynchronous || _isPipe };
        copy._stream = _stream is null ? null : waiting.On(_stream);
        copy._open = _open is null ? null : () => waiting.On(_open(), ownsStream: true);
        return copy;
    }

    /// <summary>This source, validated whenever it is read.</summary>
    internal Source Validated(Schema schema, ValidationMode mode)
    {
        if (!Enum.IsDefined(mode))
            throw new ArgumentOutOfRangeException(nameof(mode));
        var copy = (Source)MemberwiseClone();
        copy.Validation = mode == ValidationMode.None
            ? null
            : new Validation(schema) { IsLax = mode == ValidationMode.Lax, Failure = ErrorCode.FODC0014 };
        return copy;
    }

    /// <summary>This source in another format, if one is given.</summary>
    internal Source As(SourceFormat? format) => With(copy => copy.Format = format ?? Format);

    internal Source WithCsv(CsvOptions options) => With(copy => copy.Csv = options);

    /// <summary>The content of this source, read now, as that of a URI.</summary>
    internal Source InMemory(string uri, ErrorCode failure) => _value is null && Text is null
        ? new(uri, Format) { _bytes = ReadBytes(failure), EncodingName = EncodingName }
        : new(uri, Format) { _value = _value, _text = _text };

    /// <summary>The content, if it needs no parsing.</summary>
    internal Sequence? TakeValue() => _value?.Invoke();

    internal TextDecoder Open(ErrorCode failure)
    {
        TextDecoder decoder = _reader is not null && _text is null ? new TextDecoder(_reader)
            : Text is { } text ? new TextDecoder(text)
            : OpenOwn(failure) is { } own ? new TextDecoder(own, ownsStream: true)
            : _stream is not null ? new TextDecoder(_stream, ownsStream: false)
            : new TextDecoder(_bytes);
        decoder.GivenEncoding = EncodingName;
        return decoder;
    }

    /// <summary>The bytes, in a stream that the caller disposes of.</summary>
    internal Stream OpenStream(ErrorCode failure) =>
        OpenOwn(failure) ?? new MemoryStream(ReadBytes(failure).ToArray(), writable: false);

    /// <summary>The bytes. Text gives UTF-8.</summary>
    internal ReadOnlyMemory<byte> ReadBytes(ErrorCode failure)
    {
        using Stream? file = OpenOwn(failure);
        if ((file ?? _stream) is not { } stream)
            return Text is { } text ? Encoding.UTF8.GetBytes(text) : _bytes;
        using var copy = new MemoryStream();
        try
        {
            stream.CopyTo(copy);
        }
        catch (IOException e)
        {
            throw failure.Error($"Cannot read {_path ?? "the stream"}: {e.Message}", e);
        }
        return copy.ToArray();
    }

    private Source With(Action<Source> change)
    {
        var copy = (Source)MemberwiseClone();
        change(copy);
        return copy;
    }

    private XdmValue Read(ResourcePolicy resources, ILogger? logger, Waiting waiting)
    {
        var run = new Run(new ResourceGate(resources, [Uri], null) { Logger = logger });
        Source source = For(waiting);
        return new(
            RunGuard.Run(run.Limits, () => run.ReadSource(source, ReadOptions.Default), waiting.Cancellation)!.Value);
    }

    /// <summary>The stream of a file or a factory, which the caller disposes of. Null for any other source.</summary>
    private Stream? OpenOwn(ErrorCode failure)
    {
        try
        {
            return _path is null ? _open?.Invoke() : OpenFile(_path, failure);
        }
        catch (IOException cause)
        {
            throw failure.Error($"Cannot read {Uri ?? "the stream"}: {cause.Message}", cause);
        }
    }

    private static Source FromNavigator(Func<XPathNavigator> navigator, string? uri) =>
        new(uri, SourceFormat.Xml) { _value = () => ForeignXml.ToNode(navigator(), uri).Root };

    private static FileStream OpenFile(string path, ErrorCode failure)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            string reason = e is FileNotFoundException or DirectoryNotFoundException ? "there is no such file"
                : Directory.Exists(path) ? "it is a folder"
                : e.Message;
            throw failure.Error($"Cannot read {path}: {reason}", e);
        }
    }

    /// <summary>The casing of ASCII needs no cultures, which take long to load.</summary>
    private static SourceFormat FormatOf(string path) => Path.GetExtension(path) switch
    {
        var extension when Ascii.EqualsIgnoreCase(extension, ".json") => SourceFormat.Json,
        var extension when Ascii.EqualsIgnoreCase(extension, ".jsonl") => SourceFormat.JsonLines,
        var extension when Ascii.EqualsIgnoreCase(extension, ".ndjson") => SourceFormat.JsonLines,
        var extension when Ascii.EqualsIgnoreCase(extension, ".html") => SourceFormat.Html,
        var extension when Ascii.EqualsIgnoreCase(extension, ".htm") => SourceFormat.Html,
        var extension when Ascii.EqualsIgnoreCase(extension, ".csv") => SourceFormat.Csv,
        var extension when Ascii.EqualsIgnoreCase(extension, ".txt") => SourceFormat.Text,
        _ => SourceFormat.Xml,
    };
}
