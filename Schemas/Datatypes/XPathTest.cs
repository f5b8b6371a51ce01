using XPath.Core.Evaluation;
using XPath.Core.Functions.Library;
using XPath.Core.Resources;

namespace Xslt.Schemas.Datatypes;

/// <summary>
/// The test of an assertion or a type alternative (XSD 1.1 part 1 §3.13.4.2). It knows the built-in types and the
/// standard functions, and can read nothing beyond the node and value that it is given.
/// </summary>
internal sealed class XPathTest
{
    private static readonly QName[] Variables = [QName.Of("value")];

    private readonly StandardContext _context;
    private readonly CompiledExpression _expression;
    private readonly ResourceGate _gate;
    private readonly bool _hasValue;

    /// <summary>Compiles a test, in which <c>$value</c> is in scope if it is that of an assertion.</summary>
    public XPathTest(string text, StandardContext context, bool hasValue, Location? location)
    {
        (Text, _context, _hasValue) = (XmlCharacters.Collapse(text).ToString(), context, hasValue);
        _expression = CompiledExpression.Compile(text, context, hasValue ? Variables : [], location);
        ResourcePolicy policy = ResourcePolicy.None.WithCollections(uri => uri.Length == 0 ? [] : null);
        _gate = new ResourceGate(policy.WithLimits(context.Limits), [], null);
    }

    public string Text { get; }

    /// <summary>Null if it holds. Otherwise the end of a message, which gives the error if there was one.</summary>
    public string? WhyNot(Node node, Sequence value)
    {
        try
        {
            var run = new Run(_gate) { Zone = TimeZoneInfo.Utc };
            Sequence? focus = node.Exists ? node : default(Sequence?);
            Sequence result = _hasValue ? _expression.Evaluate(run, focus, value) : _expression.Evaluate(run, focus);
            return EffectiveBoolean.Of(result) ? null : "";
        }
        catch (ProcessingException error) when (error.IsCatchable)
        {
            return $", which raised {error.Name.DisplayCode}: {error.Description}";
        }
    }

    /// <summary>Part 1 §3.8.6.3.</summary>
    public bool IsEquivalentTo(XPathTest other) => Text == other.Text
        && _context.DefaultElementNamespace == other._context.DefaultElementNamespace
        && _context.Namespaces.Bindings.ToArray().All(
            bound => !UsesPrefix(bound.Prefix) || other._context.Namespaces.Lookup(bound.Prefix) == bound.Uri);

    private bool UsesPrefix(string prefix) => prefix.Length > 0 && Text.Contains($"{prefix}:", StringComparison.Ordinal);
}
