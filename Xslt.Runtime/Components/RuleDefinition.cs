namespace Xslt.Runtime.Components;

/// <summary>Where a stylesheet level stands in the import tree (XSLT 4.0 §3.10.3).</summary>
/// <param name="Value">Higher wins.</param>
/// <param name="LowestImported">The levels that it imports, at any depth, have the values from this to its own.</param>
internal readonly record struct ImportPrecedence(int Value, int LowestImported);

/// <summary>One alternative of the pattern of a template rule.</summary>
/// <param name="Template">The template.</param>
/// <param name="Pattern">Tests the context item.</param>
/// <param name="Reach">The items that the pattern may match.</param>
/// <param name="Precedence">That of the template's module.</param>
/// <param name="Priority">Given or default.</param>
/// <param name="Order">Its place in declaration order. Alternatives that are one rule share it.</param>
internal sealed record RuleDefinition(
    TemplateComponent Template,
    Body Pattern,
    PatternReach Reach,
    ImportPrecedence Precedence,
    decimal Priority,
    long Order)
{
    /// <summary>The priority that it would have before 4.0, where that is lower.</summary>
    public decimal? EarlierPriority { get; init; }

    /// <summary>Of two rules of one package that match, the one whose standing is greater wins (§6.8).</summary>
    public (int Precedence, decimal Priority, long Order) Standing => (Precedence.Value, Priority, Order);
}
