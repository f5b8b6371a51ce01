using XPath.Core.Resources;
using XPath.Core.Serialization;
using Xslt.Runtime.Results;

namespace Xslt.Runtime;

/// <summary>Where the result of a transformation goes. It is serialized as the stylesheet's <c>xsl:output</c> says.</summary>
public sealed class Destination
{
    private readonly Func<OutputDefinition, ResultWriter> _open;

    internal Destination(string? uri, Func<OutputDefinition, ResultWriter> open, bool keepsItems = false)
    {
        Uri = uri;
        _open = open;
        KeepsItems = keepsItems;
    }

    /// <summary>The base output URI, if there is one.</summary>
    internal string? Uri { get; }

    /// <summary>Whether nodes can outlive the run.</summary>
    internal bool KeepsItems { get; }

    /// <summary>Takes each secondary result, with its absolute URI, in place of a file.</summary>
    internal Func<string, OutputDefinition, ResultWriter>? OpenSecondary { get; init; }

    /// <summary>A file, whose folder is made if need be. A failed transformation leaves an existing file as it was.</summary>
    /// <param name="path">The path of the file.</param>
    public static Destination ToFile(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        string fullPath = Path.GetFullPath(path);
        return new(FileUris.FromPath(fullPath), format => OpenFile(fullPath, format));
    }

    /// <summary>A stream, which is written as the result is made and is left open.</summary>
    /// <param name="stream">Takes the bytes.</param>
    /// <param name="baseUri">What the <c>href</c> of an <c>xsl:result-document</c> is relative to.</param>
    public static Destination ToStream(Stream stream, Uri? baseUri = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new(baseUri?.AbsoluteUri, format =>
            new SerializedResult(format, Serializer.Create(format.Parameters, new StreamBufferWriter(stream))));
    }

    /// <summary>A text writer, which is written as the result is made and is left open.</summary>
    /// <param name="writer">Takes the characters.</param>
    /// <param name="baseUri">What the <c>href</c> of an <c>xsl:result-document</c> is relative to.</param>
    public static Destination ToWriter(TextWriter writer, Uri? baseUri = null)
    {
        ArgumentNullException.ThrowIfNull(writer);
        return new(baseUri?.AbsoluteUri, format => new SerializedResult(format, Serializer.Create(format.Parameters, writer)));
    }

    internal static ResultWriter OpenFile(string path, OutputDefinition format)
    {
        var file = new OutputFile(path);
        try
        {
            return new SerializedResult(format, Serializer.Create(format.Parameters, new StreamBufferWriter(file.Stream)), file);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    internal ResultWriter Open(OutputDefinition format) => _open(format);
}
