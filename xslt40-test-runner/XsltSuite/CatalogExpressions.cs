using TestRunner.Catalogs;
using XPath.Core.Evaluation;
using XPath.Core.Functions.Library;
using XPath.Core.Reading.Validating;
using XPath.Core.Resources;

namespace TestRunner.XsltSuite;

/// <summary>Evaluates the XPath in a catalog, with the prefixes that are in scope where it is written.</summary>
internal static class CatalogExpressions
{
    private static readonly QName Result = QName.Of("result");

    /// <summary>The value of the attribute <c>select</c>.</summary>
    public static Sequence Select(XElement element, Sequence? contextValue = null) =>
        Evaluate(element.Required("select"), element, contextValue);

    /// <summary>The context value is also that of <c>$result</c>, or of the variable with the given name.</summary>
    public static Sequence Evaluate(string expression, XElement element, Sequence? contextValue, QName? variable = null)
    {
        EnvironmentSchemas? schemas =
            element.Ancestors().SelectMany(ancestor => ancestor.Annotations<EnvironmentSchemas>()).FirstOrDefault();
        var context = new CatalogContext(schemas) { Namespaces = NamespacesOf(element), BaseUri = element.FileUri };
        var run = new Run(new ResourceGate(ResourcePolicy.LocalFiles, [], null));
        return CompiledExpression.Compile(expression, context, [variable ?? Result])
            .Evaluate(run, contextValue, [contextValue ?? Sequence.Empty]);
    }

    private static NamespaceScope NamespacesOf(XElement element) => element.AncestorsAndSelf().Reverse().Attributes()
        .Where(attribute => attribute.Name.Namespace == XNamespace.Xmlns)
        .Aggregate(Namespaces.Conventional, (scope, binding) => scope.With(binding.Name.LocalName, binding.Value));

    /// <summary>The schemas of a case are in scope in its assertions.</summary>
    private sealed record CatalogContext(EnvironmentSchemas? Schemas) : StandardContext
    {
        public override Schema? ImportedSchema => Schemas?.Imported;
    }
}
