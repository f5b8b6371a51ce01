using System.Text;
using XPath.Core.Reading;
using XPath.Core.Resources;
using XPath.Core.Trees;

namespace XPath.Core;

/// <summary>
/// A document or stylesheet to be read. Nothing is read until it is used. A source can be used any number of times and
/// from any thread, unless it is a stream.
/// </summary>
public sealed class Source
{
    private string? _path;
    private string? _text;
    private Stream? _stream;
    private ReadOnlyMemory<byte> _bytes;
    private Sequence? _value;

    private Source(string? uri, SourceFormat format)
    {
        if (format is < SourceFormat.Xml or > SourceFormat.Text)
            throw new ArgumentOutOfRangeException(nameof(format));
        (Uri, Format) = (uri, format);
    }

    /// <summary>The base URI, which is also the document URI.</summary>
    internal string? Uri { get; }

    internal SourceFormat Format { get; }

    internal bool IsValue => _value is not null;

    /// <summary>The content, if it is characters and not bytes.</summary>
    internal string? Text => _value?.First.StringValue ?? _text;

    /// <summary>The encoding of bytes that do not state their own, where the host knows it.</summary>
    internal string? EncodingName { get; private set; }

    /// <summary>A file, which is read whatever the <see cref="ResourcePolicy"/> says.</summary>
    /// <param name="path">The path, absolute or relative to the current folder.</param>
    /// <param name="format">
    /// By default JSON for <c>.json</c>, HTML for <c>.html</c> and <c>.htm</c>, CSV for <c>.csv</c>, text for
    /// <c>.txt</c>, and otherwise XML.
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

    /// <summary>XML text, with a base URI that is taken as it is written.</summary>
    internal static Source FromText(string text, string? baseUri) => new(baseUri, SourceFormat.Xml) { _text = text };

    /// <summary>A value that needs no parsing.</summary>
    internal static Source FromValue(Sequence value) =>
        new(value.Only.IsNode ? value.Only.AsNode.Tree.BaseUri : null, SourceFormat.Xml) { _value = value };

    /// <summary>A file under the URI by which it was asked for, which need not be its own.</summary>
    internal static Source FromCheckedFile(string path, string uri) => new(uri, FormatOf(path)) { _path = path };

    internal Source WithEncoding(string? name)
    {
        var copy = (Source)MemberwiseClone();
        copy.EncodingName = name;
        return copy;
    }

    /// <summary>The content of this source, read now, as that of a URI.</summary>
    internal Source InMemory(string uri, ErrorCode failure) => _value is null && _text is null
        ? new(uri, Format) { _bytes = ReadBytes(failure), EncodingName = EncodingName }
        : new(uri, Format) { _value = _value, _text = _text };

    /// <summary>Reads the source in its format.</summary>
    internal Sequence Read(ResourceGate gate, ReadOptions options) =>
        _value ?? DocumentReader.Read(this, gate, options);

    /// <summary>Reads the source as XML whatever its format, as the resource at a URI.</summary>
    internal Node ReadXml(string? uri, ResourceGate gate, ReadOptions options, ErrorCode failure) =>
        _value is { Only.IsNode: true } value
            ? value.Only.AsNode
            : DocumentReader.Read(Open(failure), Uri ?? uri, uri, gate, options, isFragment: false);

    internal TextDecoder Open(ErrorCode failure) =>
        Text is { } text ? new TextDecoder(text)
        : _path is not null ? new TextDecoder(OpenFile(_path, failure), ownsStream: true)
        : _stream is not null ? new TextDecoder(_stream, ownsStream: false)
        : new TextDecoder(_bytes);

    /// <summary>The bytes, in a stream that the caller disposes of.</summary>
    internal Stream OpenStream(ErrorCode failure) =>
        _path is not null ? OpenFile(_path, failure) : new MemoryStream(ReadBytes(failure).ToArray(), writable: false);

    /// <summary>The bytes. Text gives UTF-8.</summary>
    internal ReadOnlyMemory<byte> ReadBytes(ErrorCode failure)
    {
        using FileStream? file = _path is null ? null : OpenFile(_path, failure);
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

    private static FileStream OpenFile(string path, ErrorCode failure)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            string reason = e is FileNotFoundException or DirectoryNotFoundException ? "there is no such file"
                : Directory.Exists(path) ? "it is a folder"
                : e.Message;
            throw failure.Error($"Cannot read {path}: {reason}", e);
        }
    }

    private static SourceFormat FormatOf(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".JSON" => SourceFormat.Json,
        ".HTML" or ".HTM" => SourceFormat.Html,
        ".CSV" => SourceFormat.Csv,
        ".TXT" => SourceFormat.Text,
        _ => SourceFormat.Xml,
    };

    private static string? TextOf(Uri? baseUri) => baseUri is { IsAbsoluteUri: false }
        ? throw new ArgumentException("A base URI must be absolute.", nameof(baseUri))
        : baseUri?.AbsoluteUri;
}
