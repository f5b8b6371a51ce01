namespace Xslt.Runtime.Components;

/// <summary>The names that XSLT reserves.</summary>
internal static class XsltNames
{
    public static readonly QName InitialTemplate = Of("initial-template");

    public static readonly QName Original = Of("original");

    /// <summary>Stands for the mode that has no name. No stylesheet can declare a mode in the XSLT namespace.</summary>
    public static readonly QName UnnamedMode = Of("unnamed");

    public static QName Of(string localName) => QName.Of("xsl", Namespaces.Xslt, localName);
}
