namespace XPath.Core;

/// <summary>How a document is validated against a schema.</summary>
public enum ValidationMode
{
    /// <summary>It is not validated, and its nodes are untyped.</summary>
    None,

    /// <summary>The schema must declare its outermost element.</summary>
    Strict,

    /// <summary>
    /// The elements and attributes that the schema declares are validated, and the others are let pass.
    /// </summary>
    Lax,
}
