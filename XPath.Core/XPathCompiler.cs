using XPath.Core.Functions.External;
using XPath.Core.Functions.Library;
using XPath.Core.Text.Collations;

namespace XPath.Core;

/// <summary>Compiles expressions that need namespaces, extension functions, collations or schemas.</summary>
public sealed class XPathCompiler
{
    /// <summary>
    /// Namespaces by prefix, beside the usual ones. The empty prefix gives that of unprefixed element names.
    /// </summary>
    public IDictionary<string, string> Namespaces { get; } = new Dictionary<string, string>();

    /// <summary>The functions written in .NET that an expression can call.</summary>
    public ExtensionFunctions Functions { get; } = new();

    /// <summary>Collations by URI. Each gives the key of a text, and texts compare as their keys do.</summary>
    public IDictionary<string, Func<string, string>> Collations { get; } =
        new Dictionary<string, Func<string, string>>();

    /// <summary>The schemas whose types and declarations an expression can name.</summary>
    public SchemaDefinitions? Schemas { get; init; }

    /// <summary>What the URIs given to <c>doc()</c> and the like are relative to.</summary>
    public Uri? BaseUri { get; init; }

    /// <summary>The limit on nesting. What a query may read is said when it is evaluated.</summary>
    public ResourcePolicy Resources { get; init; } = ResourcePolicy.Default;

    /// <summary>Runs <c>fn:transform</c>, for a host that has the compiler.</summary>
    internal IXsltProcessor? XsltProcessor { get; init; }

    /// <summary>Compiles an expression. Later changes to these settings do not reach it.</summary>
    /// <param name="expression">The text.</param>
    /// <exception cref="CompilationException">The expression has a static error.</exception>
    public XPathQuery Compile(string expression)
    {
        ArgumentNullException.ThrowIfNull(expression);
        NamespaceScope scope = Model.Naming.Namespaces.Conventional;
        foreach ((string prefix, string uri) in Namespaces)
        {
            scope = prefix.Length == 0 || XmlCharacters.IsNCName(prefix)
                ? scope.With(prefix, uri)
                : throw new ArgumentException($"\"{prefix}\" cannot be a prefix");
        }
        return XPathQuery.Compile(expression, new QueryContext(Schemas?.Definitions)
        {
            Namespaces = scope,
            DefaultElementNamespace = scope.DefaultNamespace,
            BaseUri = Source.TextOf(BaseUri),
            Limits = Resources.Limits,
            XsltProcessor = XsltProcessor,
            HostFunctions = new ExtensionFunctions(Functions),
            HostCollations = HostCollation.All(Collations),
            ElementNames = new("Write *:name, or begin with: declare default element namespace '#';"),
        });
    }
}
