using Xslt.Compiler.Elements;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Settings;

/// <summary>The names of output definitions and decimal formats, of which one in each package has none.</summary>
internal static class OptionalNames
{
    /// <summary>No stylesheet can declare a name in the XSLT namespace.</summary>
    public static QName Unnamed { get; } = XsltNames.Of("unnamed");

    public static QName Of(Element element) => element.Find("name") is null ? Unnamed : element.DeclaredName();
}
