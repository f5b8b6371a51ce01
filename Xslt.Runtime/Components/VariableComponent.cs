namespace Xslt.Runtime.Components;

/// <summary>A global <c>xsl:variable</c> or <c>xsl:param</c>.</summary>
internal sealed class VariableComponent(QName name, Location? location) : Component(name, location)
{
    /// <summary>The type after <c>as</c>, if there is one.</summary>
    public SequenceType? DeclaredType { get; init; }

    /// <summary>The type that an overriding variable must have too (XSLT 4.0 §3.4.5.3).</summary>
    public SequenceType Signature { get; init; } = SequenceType.Any;

    /// <summary>What a reference can count on.</summary>
    public required SequenceType Type { get; init; }

    /// <summary>Whether it is an <c>xsl:param</c>.</summary>
    public bool IsParameter { get; init; }

    public bool IsRequired { get; init; }

    /// <summary>Whether a required parameter that is not supplied is an error only where its value is needed.</summary>
    public bool IsCheckedOnUse { get; init; }

    public bool IsStatic { get; init; }

    /// <summary>Set once every declaration is known. A parameter with no default value has none.</summary>
    public Body? Body { get; set; }
}
