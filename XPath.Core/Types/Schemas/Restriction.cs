namespace XPath.Core.Types.Schemas;

/// <summary>The facets that a schema puts on a simple type (XSD part 2 §4.3).</summary>
internal abstract class Restriction
{
    /// <summary>Applies the facet <c>whiteSpace</c>.</summary>
    public abstract string Normalize(string text);

    /// <summary>Says which facet a value breaks, or null if it breaks none.</summary>
    /// <param name="lexical">The text that patterns must match.</param>
    /// <param name="value">The value, which is several items for a list.</param>
    public abstract string? Check(string lexical, Sequence value);
}
