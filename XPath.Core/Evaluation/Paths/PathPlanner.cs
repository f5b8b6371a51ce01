using XPath.Core.Analysis;
using XPath.Core.Evaluation.Sequences;
using XPath.Core.Evaluation.Values;
using XPath.Core.Rewriting;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Trees;
using XPath.Core.Types;

namespace XPath.Core.Evaluation.Paths;

/// <summary>
/// Chooses the evaluators for paths and filters, fusing as many steps and predicates as it can into a chain.
/// </summary>
internal static class PathPlanner
{
    /// <summary>Each link of a chain calls the next, and none looks at the stack.</summary>
    private const int LongestChain = 16;

    public static Evaluator Build(Expr expr, EvaluatorFactory factory)
    {
        Step? chain = null;
        Expr? start = expr;
        for (int links = 0; links < LongestChain && start is not null; links++)
        {
            if (Fuse(start is PathExpr path ? path.Right : start, chain, factory) is not { } longer)
                break;
            (chain, start) = (longer, (start as PathExpr)?.Left);
        }
        if (chain is not null)
        {
            return start is null or ContextValueExpr { Type.Cardinality: Cardinality.One }
                ? new StepPath(null, chain, !expr.Type.AllowsMany)
                : new StepPath(
                    factory.Build(start), chain, !expr.Type.AllowsMany, start.Type.AllowsMany && MayStop(expr, factory));
        }
        return expr switch
        {
            RootExpr => new Root(),
            StepExpr step =>
                new GeneralStep(step.Axis, step.Test, factory.Build(step.Operands).FirstOrDefault(), step.Scans),
            PathExpr path => new GeneralPath(
                factory.Build(path.Left), factory.Build(path.Right), path.RightGivesKeys,
                path.Right.DependsOn(Dependencies.Size),
                isFromOne: !path.Left.Type.AllowsMany && MayStop(path, factory)),
            FilterExpr filter => Build(filter, factory.Build(filter.Source), factory),
            ReversedExpr => new Reversal(factory.Build(expr.Operands[0])),
            UnorderedExpr => new UnorderedNodes(factory.Build(expr.Operands[0])),
            FarthestOriginsExpr origins => new FarthestOrigins(factory.Build(expr.Operands[0]), origins.Axis),
            _ => new DocumentSort(
                factory.Build(expr.Operands[0]),
                expr.Type.IsOnly(ItemFamilies.GNode),
                mayRepeat: !expr.Operands[0].Order.HasFlag(NodeOrder.Distinct),
                StartThatKeepsOrder(expr, factory)),
        };
    }

    private static bool MayStop(Expr expr, EvaluatorFactory factory) =>
        factory.Rewrites.HasFlag(Rewrites.EarlyExits) && !expr.DependsOn(Dependencies.SideEffects);

    private static Evaluator? StartThatKeepsOrder(Expr sort, EvaluatorFactory factory) =>
        MayStop(sort, factory) && sort.Type.IsOnly(ItemFamilies.GNode) && Ordering.StartThatKeepsOrder(sort) is { } start
            ? factory.Build(start)
            : null;

    private static Evaluator Build(FilterExpr filter, Evaluator source, EvaluatorFactory factory)
    {
        if (LiteralPosition(filter) is > 0 and var position)
            return new ItemAt(source, position);
        Expr predicate = filter.Predicate;
        if (predicate is CallExpr call && call.Function.Name.Is(Namespaces.Functions, "last"))
            return new LastItem(source);
        bool mayStop = MayStop(filter, factory);
        if (mayStop && PositionWindow.For(filter, source, factory) is { } window)
            return window;
        return filter.HasFixedPredicate
            ? new Subscript(
                source,
                factory.Build(predicate),
                predicate.DependsOn(Dependencies.Size),
                mayStop && predicate.Type.MayBe(ItemFamilies.Numeric)
                    && (predicate is CachedExpr || Costs.IsSmall(predicate)))
            : new Filter(
                source,
                factory.Build(predicate),
                predicate.Type.MayBe(ItemFamilies.Numeric),
                predicate.DependsOn(Dependencies.Size));
    }

    private static int LiteralPosition(FilterExpr filter) =>
        filter.Predicate is LiteralExpr { Value.Only: { IsLong: true, Bits: > 0 and <= int.MaxValue and var n } }
            ? (int)n
            : 0;

    /// <summary>The first position and the number of positions, for a literal that is one or a rising range.</summary>
    private static (int First, int Count) LiteralPositions(FilterExpr filter)
    {
        if (filter.Predicate is not LiteralExpr { Value: { IsRange: true } range })
            return (LiteralPosition(filter), 1);
        long first = range.First.AsClampedLong;
        return first is > 0 and <= int.MaxValue && first < range.Last.AsClampedLong
            ? ((int)first, (int)Math.Min(range.Count, int.MaxValue))
            : (0, 1);
    }

    /// <summary>
    /// A step for <c>axis::test[P][Q][N]</c>, where only the last predicate gives positions. Else null.
    /// </summary>
    private static Step? Fuse(Expr expr, Step? next, EvaluatorFactory factory)
    {
        (int position, int count) = expr is FilterExpr last ? LiteralPositions(last) : (0, 1);
        Expr inner = position > 0 ? expr.Operands[0] : expr;
        List<Expr> predicates = [];
        for (; inner is FilterExpr { IsPositional: false } filter; inner = filter.Source)
            predicates.Insert(0, filter.Predicate);
        bool isFromFarEnd = inner is ReversedExpr;
        if (isFromFarEnd)
            inner = inner.Operands[0];
        if (isFromFarEnd
            && inner is not (StepExpr { Axis: Axis.Child or Axis.Descendant } or StepExpr { Axis.IsSideways: true }))
        {
            return null;
        }
        if (inner is not StepExpr { Axis: not Axis.Namespace, Operands: [] } step)
            return null;
        Evaluator? condition = predicates.Count > 1
            ? new Connective(isAnd: true, factory.Build(predicates))
            : factory.Build(predicates).FirstOrDefault();
        var plan = new StepPlan(step.Axis, step.Test, condition, position, count, next, step.Location)
        {
            Scans = step.Scans,
            MaySkip = factory.Rewrites.HasFlag(Rewrites.AbsentNames) && !expr.DependsOn(Dependencies.SideEffects),
        };
        return step.Axis switch
        {
            _ when isFromFarEnd => new FarStep(plan),
            Axis.Child or Axis.FollowingSibling => new SiblingStep(plan),
            Axis.PrecedingSibling => new PrecedingSiblingStep(plan),
            Axis.Attribute => new AttributeStep(plan),
            Axis.Descendant => new DescendantStep(plan),
            Axis.Self or Axis.Parent or Axis.Ancestor or Axis.AncestorOrSelf => new AncestorStep(plan),
            _ => new CursorStep(plan),
        };
    }
}
