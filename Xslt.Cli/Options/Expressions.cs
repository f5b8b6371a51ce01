using XPath.Core;
using XPath.Core.Model.Naming;
using Xslt.Cli.Running;
using Xslt.Cli.Shell;
using Xslt.Compiler;
using Xslt.Compiler.Transforms;

namespace Xslt.Cli.Options;

/// <summary>Compiles the XPath expressions of a command line.</summary>
internal static class Expressions
{
    /// <param name="text">The expression.</param>
    /// <param name="session">Gives the limits.</param>
    /// <param name="tolerance">That of the stylesheets and schemas that it loads. XPath itself has no levels.</param>
    /// <param name="more">Namespaces for the prefixes that are not the usual ones.</param>
    public static XPathQuery Compile(
        string text, Session session, Tolerance tolerance = Tolerance.Default, NamespaceScope? more = null)
    {
        var compiler = new XPathCompiler
        {
            BaseUri = WorkingFolder.Uri,
            Resources = session.Policy,
            XsltProcessor = new XsltProcessor(new CompileOptions { Tolerance = tolerance }),
        };
        foreach ((string prefix, string uri) in (more ?? NamespaceScope.Empty).Bindings)
        {
            if (prefix.Length > 0 && Namespaces.Conventional.Lookup(prefix) is null)
                compiler.Namespaces[prefix] = uri;
        }
        return compiler.Compile(text);
    }
}
