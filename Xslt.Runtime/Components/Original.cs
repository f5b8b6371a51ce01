namespace Xslt.Runtime.Components;

/// <summary>What <c>xsl:original</c> stands for within one child of <c>xsl:override</c> (§3.4.5.4).</summary>
internal sealed class Original
{
    /// <summary>Set before any code of the overriding declaration is compiled.</summary>
    public Component? Component { get; set; }

    /// <summary>The overridden component, if a name is <c>xsl:original</c> and the component is of a kind.</summary>
    public T? Find<T>(QName name)
        where T : Component
    {
        if (name != XsltNames.Original || Component is not T found)
            return null;
        return found.Visibility == Visibility.Abstract
            ? throw ErrorCode.XTSE3075.Error($"xsl:original stands for {found.Name} here, which is abstract")
            : found;
    }
}
