using XPath.Core.Evaluation;
using XPath.Core.Functions.Library;
using XPath.Core.Resources;
using XPath.Core.Trees;

namespace XPath.Core.Functions.External;

/// <summary>The XPath 1.0 in the pointer of an <c>xi:include</c>, which can read nothing but its document.</summary>
internal static class PointerExpression
{
    public static Sequence Evaluate(
        string expression, NamespaceScope namespaces, Node document, Limits limits, Location? location)
    {
        var context = new StandardContext
        {
            Namespaces = namespaces,
            IsCompatible = true,
            KeepsEarlierResults = true,
            Limits = limits,
        };
        var run = new Run(ResourceGate.Shut(limits, "name the file in the href of the xi:include"));
        return CompiledExpression.Compile(expression, context, location: location).Evaluate(run, document);
    }
}
