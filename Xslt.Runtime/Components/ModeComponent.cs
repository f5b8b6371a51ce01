namespace Xslt.Runtime.Components;

/// <summary>A mode: its properties and its template rules (§6.9).</summary>
internal sealed class ModeComponent(QName name, Location? location) : Component(name, location), ICallee
{
    public List<RuleDefinition> Rules { get; } = [];

    public ModeProperties Properties { get; init; } = ModeProperties.Default;

    /// <summary>Those that apply to the input where this is the initial mode (§19.2).</summary>
    public IReadOnlyCollection<AccumulatorComponent> Accumulators { get; set; } = [];

    /// <summary>Whether there is an <c>xsl:mode</c> for it.</summary>
    public bool IsDeclared => Properties != ModeProperties.Default;

    /// <summary>The mode of a used package to which it adds rules (§3.4.6), or null.</summary>
    public ModeComponent? Extends { get; init; }

    public string Description => Name == XsltNames.UnnamedMode ? "the unnamed mode" : $"the mode {Name}";

    /// <summary>The checks of a mode may give warnings, which are effects.</summary>
    public IEnumerable<Expr>? Parts =>
        Properties.AsksForChecks ? null : Rules.SelectMany(rule => rule.Pattern.Parts.Concat(rule.Template.Body.Parts));
}
