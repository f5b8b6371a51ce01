using XPath.Core.Resources;
using XPath.Core.Serialization;
using Xslt.Runtime.Results;

namespace Xslt.Runtime;

/// <summary>Where the result of a transformation goes. It is serialized as <c>xsl:output</c> says.</summary>
public sealed class Destination
{
    private readonly Func<OutputDefinition, ResultTarget> _open;

    internal Destination(string? uri, Func<OutputDefinition, ResultTarget> open, bool keepsItems = false)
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
    internal Func<string, OutputDefinition, ResultTarget>? OpenSecondary { get; init; }

    /// <summary>A file, whose folder is made if need be. A failure leaves an existing file as it was.</summary>
    /// <param name="path">The path of the file.</param>
    public static Destination ToFile(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        string fullPath = Path.GetFullPath(path);
        return new(FileUris.FromPath(fullPath), format => new FileTarget(format.Parameters, new OutputFile(fullPath)));
    }

    /// <summary>A stream, which is written as the result is made and is left open.</summary>
    /// <param name="stream">Takes the bytes.</param>
    /// <param name="baseUri">What the <c>href</c> of an <c>xsl:result-document</c> is relative to.</param>
    public static Destination ToStream(Stream stream, Uri? baseUri = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new(baseUri?.AbsoluteUri, format => new SerializingTarget(
            format.Parameters,
            () => Serializer.Create(format.Parameters, new StreamBufferWriter(stream)),
            stream.Flush));
    }

    /// <summary>A text writer, which is written as the result is made and is left open.</summary>
    /// <param name="writer">Takes the characters.</param>
    /// <param name="baseUri">What the <c>href</c> of an <c>xsl:result-document</c> is relative to.</param>
    public static Destination ToWriter(TextWriter writer, Uri? baseUri = null)
    {
        ArgumentNullException.ThrowIfNull(writer);
        return new(baseUri?.AbsoluteUri, format => new SerializingTarget(
            format.Parameters, () => Serializer.Create(format.Parameters, writer), writer.Flush));
    }

    internal ResultTarget Open(OutputDefinition format) => _open(format);
}
