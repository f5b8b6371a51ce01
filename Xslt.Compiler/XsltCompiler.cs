using Xslt.Compiler.Modules;
using Xslt.Compiler.Packages;
using Xslt.Runtime;

namespace Xslt.Compiler;

/// <summary>
/// Compiles stylesheets. In place of a principal module it takes a document that names one in an
/// <c>xml-stylesheet</c> instruction. Whoever wrote that document then chooses the code that runs.
/// </summary>
public static class XsltCompiler
{
    /// <summary>Compiles the stylesheet in a file.</summary>
    /// <param name="path">The path of the principal module.</param>
    /// <param name="options">Static parameters and other settings.</param>
    /// <exception cref="CompilationException">The stylesheet cannot be read or has static errors.</exception>
    public static Stylesheet CompileFile(string path, CompileOptions? options = null) =>
        Compile(Source.FromFile(path, SourceFormat.Xml), options);

    /// <summary>Compiles a stylesheet. Give the source a base URI if the stylesheet refers to other files.</summary>
    /// <param name="source">The principal module.</param>
    /// <param name="options">Static parameters and other settings.</param>
    /// <exception cref="CompilationException">The stylesheet cannot be read or has static errors.</exception>
    public static Stylesheet Compile(Source source, CompileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        var compilation = new Compilation(options ?? new CompileOptions(), source.Uri);
        return new Stylesheet(
            compilation.Run(() => PackageCompiler.CompileTopLevel(compilation, Manifest.Read(compilation, source))));
    }

    /// <summary>Compiles a library package, which stylesheets can then use without its being compiled again.</summary>
    /// <param name="source">An <c>xsl:package</c> that has a name.</param>
    /// <param name="options">Its static parameters, the packages that it uses itself, and other settings.</param>
    /// <exception cref="CompilationException">The package cannot be read or has static errors.</exception>
    public static XsltPackage CompilePackage(Source source, CompileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        var compilation = new Compilation((options ?? new CompileOptions()).Copy(), source.Uri);
        return compilation.Run(() =>
        {
            var library = new Library(Manifest.Read(compilation, source), compilation.Options) { IsSupplied = true };
            if (library.Manifest is { Name: null, Node: var root })
                throw ErrorCode.XTSE0010.Error("A library must be an xsl:package that has a name", root.Location);
            library.Compile(compilation, StaticArguments.None);
            return new XsltPackage(library);
        });
    }
}
