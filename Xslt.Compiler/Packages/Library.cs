using Xslt.Compiler.Modules;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Packages;

/// <summary>
/// A package that others can use. It is compiled once, and again only for an <c>xsl:use-package</c> that sets one of
/// its static parameters (XSLT 4.0 §3.4.4), since those can change any of its code.
/// </summary>
/// <param name="manifest">Its principal module.</param>
/// <param name="options">What it is compiled with.</param>
internal sealed class Library(Manifest manifest, CompileOptions options)
{
    private Package? _shared;

    public Manifest Manifest => manifest;

    /// <summary>
    /// Whether the caller supplied it, so that the files in its folder can be read as the stylesheet's can.
    /// </summary>
    public bool IsSupplied { get; init; }

    /// <summary>
    /// The package for some <c>xsl:with-param</c> elements, of which only the static ones count here.
    /// </summary>
    public Package Compile(PackageFinder user, StaticArguments arguments)
    {
        if (_shared is not null && !arguments.SetAnyOf(_shared))
            return _shared;
        PackageFinder packages = IsSupplied ? new(user.Compilation.ForLibrary(options, manifest.Uri), user) : user;
        Package package = PackageCompiler.Compile(packages, manifest, arguments);
        if (!arguments.SetAnyOf(package))
            _shared = package;
        return package;
    }
}
