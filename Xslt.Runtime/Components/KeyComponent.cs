using XPath.Core.Text.Collations;

namespace Xslt.Runtime.Components;

/// <summary>One <c>xsl:key</c> declaration: which nodes it indexes, and by what.</summary>
internal sealed record KeyDefinition(Body Pattern, PatternReach Reach, Body Use);

/// <summary>All the <c>xsl:key</c> declarations with one name (XSLT 4.0 §20.2.1).</summary>
internal sealed class KeyComponent(QName name, Location? location) : Component(name, location)
{
    public List<KeyDefinition> Definitions { get; } = [];

    public required Collation Collation { get; init; }

    public bool IsComposite { get; init; }

    /// <summary>Whether every value is compared as a string, as in XSLT 1.0.</summary>
    public bool ComparesStrings { get; init; }

    /// <summary>Whether numbers and dates are compared as XSLT 3.0 did, and not as the keys of a map are.</summary>
    public bool KeepsEarlierResults { get; init; }
}
