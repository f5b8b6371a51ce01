using XPath.Core.Syntax.Expressions;
using XPath.Core.Trees;
using XPath.Core.Types;

namespace XPath.Core.Rewriting;

/// <summary>
/// <c>S[P]</c>, where <c>P</c> has an <see cref="Equation"/> and <c>S</c> is searched again and again. An index of
/// <c>S</c> gives the items that <c>P</c> may keep, so a loop around the filter makes a hash join. <c>P</c> has no
/// effects and does not count: <c>S[position() &gt; 1 and K = V]</c> needs all the items.
/// </summary>
internal sealed class IndexedFilterExpr(Expr source, Expr predicate) : HostExpr(source, predicate)
{
    public Expr Source => Operands[0];

    public Expr Predicate => Operands[1];

    public override string Name => "indexed-filter";

    public override Dependencies OwnDependencies => Dependencies.None;

    /// <summary>
    /// The lookup for some filters, or for a path that ends in them, on the longest source that can be kept. Else null.
    /// </summary>
    public static Expr? From(Expr expr, Predicate<Expr> canKeep)
    {
        // The predicates do not count, so in P/S[K = V] they may as well be applied to P/S.
        var path = expr as PathExpr;
        Expr filtered = path?.Right ?? expr;
        if (filtered is not FilterExpr || (path is not null && !CanRegroup(path)))
            return null;
        List<Expr> predicates = [];
        bool varies = false;
        while (filtered is FilterExpr filter && PathRewrites.IgnoresOrder(filter))
        {
            predicates.Insert(0, filter.Predicate);
            filtered = filter.Source;
            varies = varies || Equation.In(filter.Predicate, null).Exists(equation => equation.Varies);
            if (!varies)
                continue;
            Expr source = path is null ? filtered : new PathExpr(path.Left, filtered).Annotated(path);
            if (!canKeep(source))
                continue;
            Expr all = predicates is [var only] ? only : new LogicalExpr(isAnd: true, [.. predicates]).Annotated(expr);
            return new IndexedFilterExpr(source, all).Annotated(expr);
        }

        return null;
    }

    /// <summary>The filter that it stands for, in the form that needs no sequence of the source.</summary>
    public Expr Plain()
    {
        Expr source = Source is RememberedExpr ? Source.Operands[0] : Source;
        return source is PathExpr path && CanRegroup(path)
            ? new PathExpr(path.Left, new FilterExpr(path.Right, Predicate).Annotated(this)).Annotated(this)
            : new FilterExpr(source, Predicate).Annotated(this);
    }

    public override OperandRole RoleOf(int index) => index == 0 ? OperandRole.Transmitted : OperandRole.Inspected.PerItem;

    public override SequenceType InferType() => Source.Type.Item.Star;

    /// <summary>A sideways step is better looked up from each origin, as those of one parent share a list.</summary>
    private static bool CanRegroup(PathExpr path) =>
        !path.RightGivesKeys && PathRewrites.StepUnder(path.Right) is not { Axis.IsSideways: true };
}

/// <summary>
/// The source of a loop that does nothing for an item unless a condition holds, less some items for which an index
/// shows that it does not. The loop still tests the others.
/// </summary>
internal sealed class CandidatesExpr(Expr source, List<Equation> equations, Variable? item) : HostExpr(source)
{
    /// <summary>They are parts of the loop's condition.</summary>
    public List<Equation> Equations { get; } = equations;

    /// <summary>The variable that has each item; null if that is the focus.</summary>
    public Variable? Item { get; } = item;

    public override string Name => "indexed-candidates";

    public override Dependencies OwnDependencies => Dependencies.None;

    /// <summary>
    /// The equations of <c>some $x in S satisfies C</c>, and of a loop whose body is <c>if (C) then R else ()</c>.
    /// None if the body can tell which items were left out, as by their positions.
    /// </summary>
    public static (List<Equation> Equations, Variable? Item)? In(Expr loop)
    {
        (Expr? condition, Variable? item) = loop switch
        {
            QuantifiedExpr { IsEvery: false, Variable.DeclaredType: null } some => (loop.Operands[1], some.Variable),
            ForExpr { Kind: ForKind.Items, Position: null, Value.DeclaredType: null } each => (GuardOf(loop), each.Value),
            SimpleMapExpr or HostExpr { IsPlainLoop: true }
                when !loop.Operands[1].DependsOn(Dependencies.Position | Dependencies.Size) => (GuardOf(loop), null),
            _ => (null, null),
        };
        if (condition is null || condition.DependsOn(Dependencies.SideEffects))
            return null;
        List<Equation> equations = Equation.In(condition, item);
        return equations.Exists(equation => equation.Varies) ? (equations, item) : null;
    }

    public override OperandRole RoleOf(int index) => OperandRole.Transmitted;

    public override SequenceType InferType() => Operands[0].Type.Item.Star;

    private static Expr? GuardOf(Expr loop) =>
        loop.Operands[1] is ChooseExpr { Operands: [var condition, _, LiteralExpr { Value.IsEmpty: true }] }
            ? condition
            : null;
}
