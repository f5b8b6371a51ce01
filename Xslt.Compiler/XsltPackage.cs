using Xslt.Compiler.Packages;

namespace Xslt.Compiler;

/// <summary>
/// A compiled library package, for <see cref="CompileOptions.Packages"/>. It is immutable: compile it once, and use it
/// in any number of compilations and from any number of threads.
/// </summary>
public sealed class XsltPackage
{
    internal XsltPackage(Library library) => Library = library;

    /// <summary>The name by which <c>xsl:use-package</c> asks for it.</summary>
    public string Name => Library.Manifest.Name!;

    /// <summary>Its <c>package-version</c>.</summary>
    public string Version => Library.Manifest.Version.ToString();

    internal Library Library { get; }
}
