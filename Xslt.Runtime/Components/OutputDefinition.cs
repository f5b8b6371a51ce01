using XPath.Core.Serialization;

namespace Xslt.Runtime.Components;

/// <summary>How a result is delivered: what the <c>xsl:output</c>s with one name say (XSLT 4.0 §26.1).</summary>
/// <param name="Parameters">For the serializer.</param>
/// <param name="BuildTree">The attribute <c>build-tree</c>, if it is given.</param>
internal sealed record OutputDefinition(SerializationParameters Parameters, bool? BuildTree = null)
{
    public static OutputDefinition Default { get; } = new(SerializationParameters.Default);

    /// <summary>Whether a result that is not serialized becomes the content of a document node (§2.4.6).</summary>
    public bool BuildsTree => BuildTree ?? Parameters.IsForDocument;

    /// <summary>This definition for the result that no <c>xsl:result-document</c> makes (§26.2).</summary>
    public OutputDefinition ForImplicitResult(bool choosesXhtml) => choosesXhtml
        ? this
        : this with { Parameters = Parameters.WithXsltDefaults(!Parameters.IsBeforeVersion4, choosesXhtml) };

    public OutputDefinition OverriddenBy(SerializationParameters? other) =>
        other is null ? this : this with { Parameters = Parameters.OverriddenBy(other) };
}
