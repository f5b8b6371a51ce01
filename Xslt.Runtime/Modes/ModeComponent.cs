using Xslt.Runtime.Accumulators;
using Xslt.Runtime.Components;
using Xslt.Runtime.Patterns;

namespace Xslt.Runtime.Modes;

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
    long Order);

/// <summary>The values of <c>xsl:mode/@on-no-match</c> (§6.10).</summary>
internal enum OnNoMatch
{
    TextOnlyCopy,
    DeepCopy,
    ShallowCopy,
    ShallowCopyAll,
    DeepSkip,
    ShallowSkip,
    Fail,
}

/// <summary>What the <c>xsl:mode</c> declarations of a mode say (§6.9.1).</summary>
internal sealed class ModeProperties
{
    public static ModeProperties Default { get; } = new();

    public OnNoMatch OnNoMatch { get; init; }

    public bool IsStreamable { get; init; }

    public bool FailsOnMultipleMatch { get; init; }

    public bool WarnsOnNoMatch { get; init; }

    public bool WarnsOnMultipleMatch { get; init; }

    public bool CopiesNamespaces { get; init; } = true;

    /// <summary>
    /// Whether its elements and attributes must be typed, or must be untyped. Null for either (§6.9.4).
    /// </summary>
    public bool? IsTyped { get; init; }

    /// <summary>The error for a typed node where there must be none, which has a code of its own before 4.0.</summary>
    public ErrorCode TypedFailure { get; init; } = ErrorCode.XTTE3100;

    /// <summary>
    /// Whether a name that starts one of its patterns must, or can, stand for an element declaration.
    /// </summary>
    public ValidationMode DeclaredNames { get; init; }

    /// <summary>The type of the items that it may be applied to.</summary>
    public ItemType ItemType { get; init; } = ItemType.Any;

    public SequenceType ResultType { get; init; } = SequenceType.Any;

    public bool AsksForChecks => FailsOnMultipleMatch || WarnsOnMultipleMatch || WarnsOnNoMatch
        || IsTyped is not null || ItemType != ItemType.Any || !ResultType.IsAny;
}

/// <summary>A mode: its properties and its template rules (§6.9).</summary>
internal sealed class ModeComponent(QName name, Location? location) : Component<Mode>(name, location)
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

    public override Mode Link(Linkage linkage) => new(this, linkage);
}
