using Xslt.Compiler.Packages;
using Xslt.Runtime;

namespace Xslt.Compiler;

/// <summary>Compiles stylesheets.</summary>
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
        return new Stylesheet(compilation.Run(() => PackageCompiler.Compile(compilation, source)));
    }
}
