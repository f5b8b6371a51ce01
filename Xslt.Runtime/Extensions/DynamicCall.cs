using XPath.Core.Syntax;
using XPath.Core.Text;
using XPath.Core.Types.Coercing;
using Xslt.Runtime.Functions;
using Xslt.Runtime.Linking;

namespace Xslt.Runtime.Extensions;

/// <summary>The expressions that one call of an EXSLT Dynamic function has compiled, kept for all runs.</summary>
/// <param name="site">The static context of the call.</param>
/// <param name="linkage">Links the global variables and functions that an expression names.</param>
/// <param name="locals">The names of the local variables. The current item follows them in the frame.</param>
internal sealed class DynamicExpressions(StaticContext site, Linkage linkage, QName[] locals)
{
    private readonly BoundedCache<Compiled> _compiled = new(text => Compile(text, site, linkage, locals));

    public Compiled this[string text] => _compiled[text];

    private static Compiled Compile(string text, StaticContext site, Linkage linkage, QName[] locals)
    {
        Variable[] variables = Array.ConvertAll(locals, name => new Variable(name));
        VariableScope? scope = variables.Aggregate((VariableScope?)null, (outer, variable) => new(variable, outer));
        var current = new CurrentItem();
        site = site with { Tolerated = site.Tolerated & ~Tolerated.UnreachedErrors };
        Expr expr = current.Replace(ExpressionParser.Parse(text, site, scope, null));
        return new(
            CompiledExpression.Compile(expr, [.. variables, current.Variable ?? new Variable(null)], linkage),
            UsesCurrent: current.Variable is not null);
    }

    public sealed record Compiled(CompiledExpression Expression, bool UsesCurrent);
}

/// <summary>
/// A call of <c>dyn:evaluate</c>, or of a function that evaluates an expression for each of some nodes.
/// </summary>
internal sealed class DynamicCall(
    string name,
    Evaluator? nodes,
    Evaluator text,
    DynamicExpressions expressions,
    Evaluator[] locals,
    Evaluator? current) : Evaluator
{
    public bool RaisesStaticErrors { get; init; }

    public override Sequence Evaluate(in Context context)
    {
        StackGuard.Check();
        try
        {
            if (Compile(context) is not { } compiled)
                return name is "min" or "max" or "sum" ? double.NaN : Sequence.Empty;
            var values = new Sequence[locals.Length + 1];
            for (int i = 0; i < locals.Length; i++)
                values[i] = locals[i].Evaluate(context);
            if (compiled.UsesCurrent && nodes is null)
                values[^1] = current?.Evaluate(context) is { IsEmpty: false } item ? item : context.RequiredValue;
            return nodes is null
                ? compiled.Expression.Evaluate(context, values)
                : Combine(nodes.Evaluate(context), new Mapping(compiled.Expression, context, values));
        }
        catch (ProcessingException error) when (error.Locate(Location))
        {
            throw;
        }
    }

    /// <summary>EXSLT gives an invalid expression an empty result, so the fault is only a warning.</summary>
    private DynamicExpressions.Compiled? Compile(in Context context)
    {
        string expression = text.First(context).StringValue;
        try
        {
            return XmlCharacters.IsWhitespace(expression) ? null : expressions[expression];
        }
        catch (ProcessingException error) when (error.IsCatchable && !RaisesStaticErrors)
        {
            string warning = $"dyn:{name}({StringValues.Quote(expression)}): {error.Description}";
            if (context.Run.Logger is { } logger)
                Log.Warn(logger, Warning.InvalidExpression, warning, Location);
            return null;
        }
    }

    private Sequence Combine(Sequence items, Mapping mapping) => name switch
    {
        "min" => MathFunctions.Extreme(mapping.Numbers(items), Math.Min),
        "max" => MathFunctions.Extreme(mapping.Numbers(items), Math.Max),
        "sum" => mapping.Numbers(items).Sum(),
        "map" => mapping.Nodes(items),
        _ => mapping.Closure(items),
    };

    /// <summary>Evaluates an expression with each of some items as the context item and the current item.</summary>
    private sealed class Mapping(CompiledExpression expression, Context context, Sequence[] values)
    {
        public double[] Numbers(Sequence items) =>
            [.. Each(items).Select(value => Compatibility.ToNumber(value.First))];

        public Sequence Nodes(Sequence items) =>
            DocumentOrder.Sort([.. Each(items).SelectMany(value => value.ToArray()).Select(ToNode)]);

        /// <summary>Empty if the expression gives anything but nodes.</summary>
        public Sequence Closure(Sequence items)
        {
            HashSet<Node> reached = [];
            while (!items.IsEmpty)
            {
                Item[] found = [.. Each(items).SelectMany(value => value.ToArray())];
                if (!Array.TrueForAll(found, item => item.IsNode))
                    return Sequence.Empty;
                items = DocumentOrder.Sort([.. found.Where(item => reached.Add(item.AsNode))]);
            }
            return DocumentOrder.Sort([.. reached]);
        }

        private static Item ToNode(Item item)
        {
            if (item.IsNode)
                return item;
            string type = item.IsBoolean ? "boolean" : item.IsNumeric ? "number" : "string";
            string text = item is { IsBoolean: true, AsBoolean: false } ? "" : item.StringValue;
            return CommonFunctions.Elements(QName.Of("exsl", ExtensionLibrary.Common, type), [text]).Only;
        }

        private IEnumerable<Sequence> Each(Sequence items)
        {
            Item[] all = items.ToArray();
            for (int i = 0; i < all.Length; i++)
            {
                RunGuard.Check();
                values[^1] = all[i];
                yield return expression.Evaluate(context.WithFocus(all[i], i + 1, all.Length), values);
            }
        }
    }
}
