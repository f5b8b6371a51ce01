using XPath.Core.Syntax;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Types;
using XPath.Core.Types.Operators;

namespace XPath.Core.Rewriting;

/// <summary>
/// <c>S[K = V]</c>, where <c>K</c> depends on the item and <c>V</c> does not, as a lookup of <c>V</c> in an index of
/// <c>S</c> by <c>K</c>. A loop around the filter then makes a hash join instead of a nested loop.
/// </summary>
internal sealed class IndexedFilterExpr(Expr source, Expr key, Expr value, StaticContext context)
    : HostExpr(source, key, value)
{
    public Expr Source => Operands[0];

    public Expr Key => Operands[1];

    public Expr Value => Operands[2];

    /// <summary>The static context of the comparison.</summary>
    public StaticContext Context => context;

    /// <summary>Holds the index, unless the run does.</summary>
    public Variable? Cache { get; set; }

    /// <summary>For an index in the run: the one variable that the source and keys depend on, if there is such.</summary>
    public Variable? GoodFor { get; set; }

    public override string Name => "indexed-filter";

    public override Dependencies OwnDependencies => Dependencies.None;

    /// <summary>The lookup for a filter of that form, or for a path that ends in one. Otherwise null.</summary>
    public static IndexedFilterExpr? From(Expr expr)
    {
        // The predicate does not count, so in P/S[K = V] it may as well be applied to P/S.
        if (((expr as PathExpr)?.Right ?? expr) is not FilterExpr filter || expr is PathExpr { RightGivesKeys: true }
            || filter.Predicate is not ComparisonExpr { IsGeneral: true, Operator: ComparisonOperator.Equal } comparison
            || !comparison.Context.DefaultCollation.IsCodepoint
            || comparison.DependsOn(Dependencies.All & ~Dependencies.ContextValue))
        {
            return null;
        }
        (Expr key, Expr value) = (comparison.Operands[0], comparison.Operands[1]);
        if (value.DependsOn(Dependencies.ContextValue))
            (key, value) = (value, key);
        if (value.DependsOn(Dependencies.ContextValue) || !key.DependsOn(Dependencies.ContextValue)
            || !key.Type.IsOnly(ItemFamilies.GNode | ItemFamilies.String | ItemFamilies.Untyped))
        {
            return null;
        }
        Expr source = expr is PathExpr path
            ? Analysis.Typing.Annotate(new PathExpr(path.Left, filter.Source).At(path.Location))
            : filter.Source;
        return new IndexedFilterExpr(source, key, value, comparison.Context);
    }

    public override OperandRole RoleOf(int index) => index switch
    {
        0 => OperandRole.Transmitted,
        1 => OperandRole.Absorbed.PerItem,
        _ => OperandRole.Absorbed,
    };

    public override SequenceType InferType() => Source.Type.Item.Star;
}
