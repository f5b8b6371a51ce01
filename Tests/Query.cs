using XPath.Core;
using XPath.Core.Evaluation;
using XPath.Core.Functions.Library;
using XPath.Core.Reading;
using XPath.Core.Resources;
using XPath.Core.Rewriting;

namespace Tests;

/// <summary>Evaluates XPath for a test.</summary>
internal static class Query
{
    /// <summary>The value of an expression, with a document as the context if one is given.</summary>
    public static Sequence Value(string expression, string xml = null, Rewrites rewrites = Rewrites.All)
    {
        var run = new Run(new ResourceGate(ResourcePolicy.None, [], null));
        Sequence? document = xml is null
            ? (Sequence?)null
            : Source.FromString(xml).Read(run.Resources, new ReadOptions());
        return CompiledExpression.Compile(expression, new StandardContext(), rewrites: rewrites).Evaluate(run, document);
    }

    /// <summary>The items with a space between them: atomic ones as strings, nodes as XML.</summary>
    public static string Text(string expression, string xml = null, Rewrites rewrites = Rewrites.All) =>
        string.Join(' ', new XdmValue(Value(expression, xml, rewrites)));

    /// <summary>The code of the error that an expression must raise.</summary>
    public static string Error(string expression, string xml = null) =>
        Assert.ThrowsAny<ProcessingException>(() => Value(expression, xml)).Code.Name;
}
