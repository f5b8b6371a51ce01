using XPath.Core.Reading.Csv;
using XPath.Core.Reading.Html;
using XPath.Core.Reading.Json;
using XPath.Core.Resources;
using XPath.Core.Trees;

namespace XPath.Core.Reading;

/// <summary>The way from a URI or a <see cref="Source"/> to the reader for its format.</summary>
internal static class SourceReading
{
    private const ErrorCode Unreadable = ErrorCode.FODC0002;

    /// <summary>Reads a source in its format.</summary>
    public static Sequence Read(this Source source, ResourceGate gate, ReadOptions options)
    {
        if (source is { IsValue: false, Format: SourceFormat.Xml })
            return source.ReadXml(source.Uri, gate, options, Unreadable);
        Sequence value = source.TakeValue() ?? ReadOtherFormat(source, gate, options);
        if (source.Validation is null)
            return value;
        if (value.Only is not { IsNode: true, AsNode.Kind: <= NodeKind.Attribute })
            throw ErrorCode.FODC0014.Error($"Only XML can be validated against a schema, but the input is {value}");
        return source.Validation.Apply(value.Only.AsNode, gate);
    }

    /// <summary>Reads a source as XML whatever its format, as the resource at a URI.</summary>
    public static Node ReadXml(
        this Source source, string? uri, ResourceGate gate, ReadOptions options, ErrorCode failure)
    {
        if (source.TakeValue() is { Only.IsNode: true } value)
            return value.Only.AsNode;
        TextDecoder decoder = source.Open(failure);
        return DocumentReader.Read(decoder, source.Uri ?? uri, uri, gate, source.Complete(options), isFragment: false);
    }

    /// <summary>Reads the document at a URI, from the source if that has been found already.</summary>
    public static Node ReadXml(
        this ResourceGate gate, string absoluteUri, ReadOptions options, ErrorCode failure, Source? source = null)
    {
        try
        {
            return (source ?? gate.Find(absoluteUri, failure)).ReadXml(absoluteUri, gate, options, failure);
        }
        catch (ProcessingException error) when (error.Is(ErrorCode.NotWellFormed))
        {
            throw AsFailure(error, failure);
        }
    }

    /// <summary>Gives a document that is not well-formed the error code of its reader. Other errors stay.</summary>
    public static ProcessingException AsFailure(ProcessingException error, ErrorCode failure) =>
        error.Is(ErrorCode.NotWellFormed)
            ? failure.Error(error.Description, error.InnerException is IOException host ? host : error, error.Location)
            : error;

    /// <summary>A reader's options with what the source asks for. Their own validation comes first.</summary>
    public static ReadOptions Complete(this Source source, ReadOptions options) =>
        source is { Validation: null, TracksLocations: false } ? options : options with
        {
            Validation = options.Validation ?? source.Validation,
            TracksLocations = options.TracksLocations || source.TracksLocations,
        };

    /// <summary>How the text of a source in JSON, CSV or plain text is decoded.</summary>
    public static TextOptions TextOptionsOfFormat(this Source source) => new()
    {
        AllowsAnyCharacter = source.Format == SourceFormat.Json,
        EncodingSetting = source.Csv is null ? null : "name its encoding with --csv-encoding",
    };

    private static Sequence ReadOtherFormat(Source source, ResourceGate gate, ReadOptions options)
    {
        if (source.Format == SourceFormat.Html)
            return new HtmlReader(gate.Limits, options).Read(source, null, Unreadable);
        if (source.Format == SourceFormat.JsonLines)
            return [.. JsonLines.Read(source, gate.Limits)];
        string text = TextResource.Read(source, source.TextOptionsOfFormat(), Unreadable);
        return source.Format switch
        {
            SourceFormat.Json => JsonValueBuilder.Parse(text, source, JsonOptions.Default, gate.Limits),
            SourceFormat.Csv => CsvTable.Parse(text, source, source.Csv ?? new CsvOptions()).ToXml(source.Uri),
            _ => text,
        };
    }
}
