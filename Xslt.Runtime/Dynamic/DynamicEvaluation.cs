using XPath.Core.Syntax;
using XPath.Core.Text;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Linking;

namespace Xslt.Runtime.Dynamic;

/// <summary><c>xsl:evaluate</c> (XSLT 4.0 §10.5). It keeps what it has compiled, for all runs.</summary>
/// <param name="site">The static context of the instruction.</param>
/// <param name="linkage">Links the stylesheet functions that an expression calls.</param>
/// <param name="xpath">Gives the text of the expression.</param>
/// <param name="parameters">The <c>xsl:with-param</c> children.</param>
internal sealed class DynamicEvaluation(
    XsltContext site, Linkage linkage, Evaluator xpath, (QName Name, Evaluator Value)[] parameters) : Evaluator
{
    private const int MostKept = 1000;

    private readonly BoundedCache<Target, CompiledExpression> _compiled = new(MostKept);

    public Evaluator? BaseUri { get; init; }

    public Evaluator? WithParams { get; init; }

    public Evaluator? ContextValue { get; init; }

    public Evaluator? NamespaceContext { get; init; }

    public Evaluator? SchemaAware { get; init; }

    public Evaluator? Trusted { get; init; }

    public override Sequence Evaluate(in Context context)
    {
        OrderedDictionary<QName, Sequence> variables = VariablesIn(context);
        var target = new Target(
            xpath.First(context).StringValue,
            BaseUri is null ? site.BaseUri : UriReference.Resolve(site.BaseUri, BaseUri.First(context).StringValue),
            NamespaceContext is null ? null : NamespacesOf(NamespaceContext.First(context).AsNode),
            new Names([.. variables.Keys]),
            Trusted is null ? site.KeepsEarlierResults : AttributeValues.Boolean(Trusted, "trusted", context),
            SchemaAware is not null && AttributeValues.Boolean(SchemaAware, "schema-aware", context));
        if (!_compiled.TryGet(target, out CompiledExpression? expression))
            expression = _compiled.Add(target, Compile(target), target.Text.Length);
        XsltRun run = context.Transformation;
        Context inner = context.WithScope(target.IsTrusted ? run.Detached : UntrustedScope.Of(run));
        return expression.Evaluate(Focus(inner, context), [.. variables.Values]);
    }

    private static NamespaceScope NamespacesOf(Node node)
    {
        Node element = node.Kind == NodeKind.Element ? node : node.Parent;
        return element is { Exists: true, Kind: NodeKind.Element } ? element.Scope : NamespaceScope.Empty;
    }

    private OrderedDictionary<QName, Sequence> VariablesIn(in Context context)
    {
        OrderedDictionary<QName, Sequence> variables = [];
        foreach ((QName name, Evaluator value) in parameters)
            variables[name] = value.Evaluate(context);
        if (WithParams is not null)
        {
            foreach ((Item name, Sequence value) in WithParams.First(context).AsMap)
                variables[name.AsQName] = value;
        }
        return variables;
    }

    /// <summary>XSLT 3.0 has only a context item, so there the empty sequence is an absent focus.</summary>
    private Context Focus(in Context inner, in Context outer)
    {
        if (ContextValue?.Evaluate(outer) is not Sequence value || (value.IsEmpty && site.KeepsEarlierResults))
            return inner.WithoutFocus();
        return value.IsMultiple && site.KeepsEarlierResults
            ? throw ErrorCode.XTTE3210.Error($"@context-item is {value}, which needs version 4.0", Location)
            : inner.WithFocus(value);
    }

    private CompiledExpression Compile(Target target)
    {
        StaticContext context = new TargetContext(site, target.IsTrusted)
        {
            BaseUri = target.BaseUri,
            SchemaRole = target.IsSchemaAware ? site.SchemaRole : null,
            Namespaces = target.Namespaces ?? site.Namespaces.With("", ""),
            DefaultElementNamespace = target.Namespaces?.DefaultNamespace ?? site.DefaultElementNamespace,
        };
        try
        {
            var place = new FixedLocation(Location);
            return CompiledExpression.Compile(target.Text, context, target.Variables.All, place, linkage);
        }
        catch (ProcessingException error) when (error.IsCatchable)
        {
            string text = StringValues.Quote(target.Text);
            throw ErrorCode.XTDE3160.Error(
                $"The expression {text} has the error {error.Name.Local}: {error.Description}", error, Location);
        }
    }

    /// <summary>All that decides how an expression is compiled.</summary>
    private readonly record struct Target(
        string Text, string? BaseUri, NamespaceScope? Namespaces, Names Variables, bool IsTrusted, bool IsSchemaAware);

    private readonly record struct Names(QName[] All)
    {
        public bool Equals(Names other) => All.AsSpan().SequenceEqual(other.All);

        public override int GetHashCode() => All.Length == 0 ? 0 : HashCode.Combine(All.Length, All[0], All[^1]);
    }

    /// <summary>The text of the expression is in no file, so every part of it is placed at the instruction.</summary>
    private sealed class FixedLocation(Location? place) : Location(place?.Module, place?.Line ?? 0, place?.Column ?? 0)
    {
        public override Location Within(string text, int offset) => this;
    }
}
