using Xslt.Compiler.Modules;
using Xslt.Compiler.Packages;
using Xslt.Compiler.State;
using Xslt.Compiler.Transforms;
using Xslt.Runtime;

namespace Xslt.Compiler;

/// <summary>Compiles stylesheets.</summary>
public static class XsltCompiler
{
    /// <summary>Compiles the stylesheet in a file.</summary>
    /// <param name="path">The path of the principal module.</param>
    /// <param name="options">Static parameters and other settings.</param>
    /// <param name="cancellationToken">Stops the compilation, and any static expression that it evaluates.</param>
    /// <exception cref="CompilationException">The stylesheet cannot be read or has static errors.</exception>
    public static Stylesheet CompileFile(
        string path, CompileOptions? options = null, CancellationToken cancellationToken = default) =>
        Compile(Source.FromFile(path, SourceFormat.Xml), options, cancellationToken);

    /// <summary>Compiles a stylesheet. Give the source a base URI if the stylesheet refers to other files.</summary>
    /// <param name="source">The principal module.</param>
    /// <param name="options">Static parameters and other settings.</param>
    /// <param name="cancellationToken">Stops the compilation, and any static expression that it evaluates.</param>
    /// <exception cref="CompilationException">The stylesheet cannot be read or has static errors.</exception>
    public static Stylesheet Compile(
        Source source, CompileOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        return Compile(source, options, compilation => Manifest.Read(compilation, source), cancellationToken);
    }

    /// <summary>
    /// Compiles the stylesheet that a document names in an <c>xml-stylesheet</c> instruction. Whoever wrote the
    /// document chooses the code that runs. A document that names none is taken as a stylesheet itself.
    /// </summary>
    /// <param name="document">The document, which is read to its end.</param>
    /// <param name="options">Static parameters and other settings.</param>
    /// <param name="cancellationToken">Stops the compilation, and any static expression that it evaluates.</param>
    /// <exception cref="CompilationException">The document or the stylesheet cannot be read or has errors.</exception>
    public static Stylesheet CompileAssociated(
        Source document, CompileOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(document);
        return Compile(
            document, options, compilation => Manifest.ReadAssociated(compilation, document), cancellationToken);
    }

    /// <summary>Compiles a library package, which stylesheets can then use without its being compiled again.</summary>
    /// <param name="source">An <c>xsl:package</c> that has a name.</param>
    /// <param name="options">Its static parameters, the packages that it uses itself, and other settings.</param>
    /// <param name="cancellationToken">Stops the compilation, and any static expression that it evaluates.</param>
    /// <exception cref="CompilationException">The package cannot be read or has static errors.</exception>
    public static XsltPackage CompilePackage(
        Source source, CompileOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        Compilation compilation = XsltProcessor.NewCompilation((options ?? new CompileOptions()).Copy(), source.Uri);
        return compilation.Run(CompileLibrary, cancellationToken);

        XsltPackage CompileLibrary()
        {
            var library = new Library(Manifest.Read(compilation, source), compilation.Options) { IsSupplied = true };
            if (library.Manifest is { Name: null, Node: var root })
                throw ErrorCode.XTSE0010.Error("A library must be an xsl:package that has a name", root.Location);
            library.Compile(new PackageFinder(compilation), StaticArguments.None);
            return new XsltPackage(library);
        }
    }

    private static Stylesheet Compile(
        Source source, CompileOptions? options, Func<Compilation, Manifest> read, CancellationToken cancellation)
    {
        Compilation compilation = XsltProcessor.NewCompilation(options ?? new CompileOptions(), source.Uri);
        return new Stylesheet(
            compilation.Run(() => PackageCompiler.CompileTopLevel(compilation, read(compilation)), cancellation));
    }
}
