using XPath.Core.Serialization;

namespace Xslt.Runtime.Results;

/// <summary>How a result is delivered: what the <c>xsl:output</c> declarations with one name say (XSLT 4.0 §26.1).</summary>
/// <param name="Parameters">For the serializer.</param>
/// <param name="BuildTree">The attribute <c>build-tree</c>, if it is given.</param>
internal sealed record OutputDefinition(SerializationParameters Parameters, bool? BuildTree = null)
{
    public static OutputDefinition Default { get; } = new(SerializationParameters.Default);

    /// <summary>Whether the raw result becomes the content of a document node (§2.5.5).</summary>
    public bool BuildsTree => BuildTree ?? Parameters.IsForDocument;

    /// <summary>Opens a result that is delivered as a value: a document with a base URI, or the raw items.</summary>
    public ResultWriter Collect(string? uri, Action<Sequence> deliver)
    {
        var result = new RawResult(deliver);
        if (BuildsTree)
            result.Output.StartDocument(uri);
        return result;
    }

    public OutputDefinition ForImplicitResult(bool choosesXhtml) => choosesXhtml
        ? this
        : this with { Parameters = Parameters.WithXsltDefaults(!Parameters.IsBeforeVersion4, choosesXhtml) };

    public OutputDefinition OverriddenBy(SerializationParameters? other) =>
        other is null ? this : this with { Parameters = Parameters.OverriddenBy(other) };
}
