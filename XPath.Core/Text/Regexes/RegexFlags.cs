namespace XPath.Core.Text.Regexes;

/// <summary>The flags of F&amp;O 4.0 §6.2.</summary>
[Flags]
internal enum RegexFlags
{
    None = 0,
    DotAll = 1,
    Multiline = 2,
    IgnoreCase = 4,
    IgnoreWhitespace = 8,
    Literal = 16,
    Comments = 32,

    /// <summary>No letter sets this. It lets a quantifier follow <c>^</c> or <c>$</c>, as version 3.1 did.</summary>
    QuantifiedAnchors = 64,
}
