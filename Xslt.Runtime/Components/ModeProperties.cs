namespace Xslt.Runtime.Components;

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
