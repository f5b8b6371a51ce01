using Xslt.Runtime;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Packages;

/// <summary>What the tool asks about a compiled stylesheet, and the public API does not tell.</summary>
internal sealed class StylesheetOutline(Stylesheet stylesheet)
{
    /// <summary>The URI of the principal module. In a chain, this and what follows are of the first stage.</summary>
    public string? Uri => stylesheet.Package.Uri;

    /// <summary>Whether it was compiled from a document that names it in <c>xml-stylesheet</c>.</summary>
    public bool IsAssociated => stylesheet.Package.IsAssociated;

    /// <summary>The namespaces of the outermost element.</summary>
    public NamespaceScope Namespaces => stylesheet.Package.Namespaces;

    /// <summary>The modes, templates, functions and variables.</summary>
    public PackageContents Components => stylesheet.Package.Contents;

    /// <summary>The stylesheet parameters of every stage, and of the packages that those use.</summary>
    public IEnumerable<QName> AllParameters() => stylesheet.Packages.SelectMany(ParametersOf);

    private static IEnumerable<QName> ParametersOf(Package package) => package.Parameters
        .Select(parameter => parameter.Name!)
        .Concat(package.Uses.SelectMany(use => ParametersOf(use.Used)));
}
