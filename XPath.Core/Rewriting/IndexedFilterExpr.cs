using XPath.Core.Evaluation;
using XPath.Core.Evaluation.Operators;
using XPath.Core.Evaluation.Sequences;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Types;

namespace XPath.Core.Rewriting;

/// <summary>
/// <c>S[K = V]</c>, where <c>K</c> depends on the item and <c>V</c> does not, as a lookup of <c>V</c> in an index of
/// <c>S</c> by <c>K</c>. A loop around the filter then makes a hash join instead of a nested loop.
/// </summary>
internal sealed class IndexedFilterExpr(Expr source, Expr key, Expr value, ComparisonExpr comparison)
    : HostExpr(source, key, value)
{
    public Expr Source => Operands[0];

    public Expr Key => Operands[1];

    /// <summary>Holds the index.</summary>
    public Variable Cache { get; set; } = new(null);

    public override string Name => "indexed-filter";

    public override Dependencies OwnDependencies => Dependencies.None;

    /// <summary>The lookup for a filter of that form, or null.</summary>
    public static IndexedFilterExpr? From(FilterExpr filter)
    {
        if (filter.Predicate is not ComparisonExpr { IsGeneral: true, Operator: ComparisonOperator.Equal } comparison
            || !comparison.Context.DefaultCollation.IsCodepoint
            || comparison.DependsOn(Dependencies.All & ~Dependencies.ContextValue))
        {
            return null;
        }
        (Expr key, Expr value) = (comparison.Operands[0], comparison.Operands[1]);
        if (value.DependsOn(Dependencies.ContextValue))
            (key, value) = (value, key);
        return value.DependsOn(Dependencies.ContextValue) || !key.DependsOn(Dependencies.ContextValue)
            || !key.Type.IsOnly(ItemFamilies.GNode | ItemFamilies.String | ItemFamilies.Untyped)
            ? null
            : new IndexedFilterExpr(filter.Source, key, value, comparison);
    }

    public override OperandRole RoleOf(int index) => index switch
    {
        0 => OperandRole.Transmitted,
        1 => OperandRole.Absorbed.PerItem,
        _ => OperandRole.Absorbed,
    };

    public override SequenceType InferType() => Source.Type.Item.Star;

    public override Evaluator Build(EvaluatorFactory factory) => new IndexedFilter(
        factory.Build(Source),
        factory.Build(Key),
        factory.Build(Operands[2]),
        new Evaluation.Values.GeneralComparer(comparison.Operator, comparison.Context),
        factory.CacheOf(Cache, Source));
}
