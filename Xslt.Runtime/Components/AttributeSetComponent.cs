namespace Xslt.Runtime.Components;

/// <summary>All the <c>xsl:attribute-set</c> declarations with one name (XSLT 4.0 §10.2).</summary>
internal sealed class AttributeSetComponent(QName name, Location? location) : Component(name, location)
{
    /// <summary>Set once every declaration is known.</summary>
    public Body Body { get; set; } = null!;

    public bool IsStreamable { get; init; }
}
