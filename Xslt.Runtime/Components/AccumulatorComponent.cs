namespace Xslt.Runtime.Components;

/// <summary>An <c>xsl:accumulator-rule</c>.</summary>
/// <param name="Pattern">Tests the context item.</param>
/// <param name="Reach">The nodes that the pattern may match.</param>
/// <param name="IsAtEnd">Whether it fires after the descendants of a node.</param>
/// <param name="Captures">Whether it sees a snapshot of an element in place of the element.</param>
/// <param name="NewValue">Has <c>$value</c> as its parameter.</param>
internal sealed record AccumulatorRule(Body Pattern, PatternReach Reach, bool IsAtEnd, bool Captures, Body NewValue);

/// <summary>An <c>xsl:accumulator</c> (XSLT 4.0 §19.1).</summary>
internal sealed class AccumulatorComponent(QName name, Location? location) : Component(name, location)
{
    public bool IsStreamable { get; init; }

    /// <summary>Set once every declaration is known.</summary>
    public Body InitialValue { get; set; } = null!;

    public List<AccumulatorRule> Rules { get; } = [];
}
