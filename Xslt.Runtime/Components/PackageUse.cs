namespace Xslt.Runtime.Components;

/// <summary>An <c>xsl:use-package</c> (XSLT 4.0 §3.4.2).</summary>
internal sealed class PackageUse(Package used)
{
    public Package Used { get; } = used;

    /// <summary>
    /// For a component of the used package, the one of the using package that takes its place: an overriding
    /// declaration, a mode with more rules, or the value that is supplied for a parameter.
    /// </summary>
    public Dictionary<Component, Component> Overrides { get; } = [];
}
