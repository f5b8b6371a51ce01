using XPath.Core.Syntax.Expressions;
using XPath.Core.Trees;

namespace XPath.Core.Analysis;

/// <summary>Proves what it can of the order of the nodes that an expression selects.</summary>
internal static class Ordering
{
    private const NodeOrder SortedPeers = NodeOrder.Sorted | NodeOrder.Peers;
    private const NodeOrder Everything = SortedPeers | NodeOrder.WithinContext;

    public static NodeOrder Of(Expr expr) => (expr.Type.AllowsMany ? NodeOrder.None : SortedPeers) | expr switch
    {
        ContextValueExpr => NodeOrder.WithinContext,
        StepExpr step => Of(step.Axis),
        PathExpr path => Of(path, path.Left.Order, path.Left.Type.AllowsMany),
        FilterExpr or CachedExpr or CacheScopeExpr or TreatExpr or RememberedExpr or AxisSliceExpr =>
            expr.Operands[0].Order,
        ReversedExpr { Operands: [var nodes] } =>
            IsDescending(nodes) ? nodes.Order | NodeOrder.Sorted : nodes.Order & (~NodeOrder.Sorted | NodeOrder.Distinct),
        DocumentOrderExpr or SetExpr { Operator: not SetOperator.Union } => expr.Operands[0].Order | NodeOrder.Sorted,
        SetExpr => NodeOrder.Sorted | (Array.TrueForAll(expr.Operands, IsOwnNodes) ? Everything : NodeOrder.None),
        SequenceExpr { Operands: [StepExpr { Axis: Axis.Attribute }, StepExpr { Axis: Axis.Child }] } => Everything,
        VariableExpr reference => reference.Variable.Order,
        CallExpr { Function.IsResultSorted: true } => NodeOrder.Sorted,
        _ => NodeOrder.None,
    };

    /// <summary>Whether the nodes are distinct and in reverse document order.</summary>
    public static bool IsDescending(Expr expr) => expr switch
    {
        StepExpr step => step.Axis.IsReverse,
        FilterExpr filter => IsDescending(filter.Source),
        ReversedExpr { Operands: [var nodes] } => nodes.Order.HasFlag(NodeOrder.Sorted),
        _ => false,
    };

    /// <summary>
    /// The variable or like that a path starts from, if the path is in document order whenever that is one item.
    /// Otherwise null.
    /// </summary>
    public static Expr? StartThatKeepsOrder(Expr path) => FromOne(path, levels: 16) is var (start, order, _)
        && order.HasFlag(NodeOrder.Sorted) ? start : null;

    private static (Expr Start, NodeOrder Order, bool IsMany)? FromOne(Expr expr, int levels) => expr switch
    {
        VariableExpr or HostExpr { Operands: [], Dependencies: Dependencies.None } => (expr, SortedPeers, false),
        DocumentOrderExpr or FarthestOriginsExpr when FromOne(expr.Operands[0], levels) is { } inner
            && inner.Order.HasFlag(NodeOrder.Sorted) => inner,
        PathExpr path when levels > 0 && FromOne(path.Left, levels - 1) is var (start, order, isMany) =>
            (start, Of(path, order, isMany) | (isMany || path.Right.Type.AllowsMany ? 0 : SortedPeers),
                isMany || path.Right.Type.AllowsMany),
        _ => null,
    };

    private static bool IsOwnNodes(Expr expr) => AxisOf(expr) is Axis.Child or Axis.Attribute;

    private static Axis? AxisOf(Expr expr)
    {
        while (expr is FilterExpr filter)
            expr = filter.Source;
        return (expr as StepExpr)?.Axis;
    }

    private static NodeOrder Of(Axis axis) => axis switch
    {
        Axis.Child or Axis.Attribute or Axis.Namespace or Axis.Self => Everything,
        Axis.Descendant or Axis.DescendantOrSelf => NodeOrder.Sorted | NodeOrder.WithinContext,
        Axis.FollowingSibling or Axis.FollowingSiblingOrSelf => SortedPeers,
        Axis.Following or Axis.FollowingOrSelf => NodeOrder.Sorted,
        Axis.PrecedingSibling or Axis.PrecedingSiblingOrSelf => NodeOrder.Distinct | NodeOrder.Peers,
        _ => NodeOrder.Distinct,
    };

    private static NodeOrder Of(PathExpr path, NodeOrder left, bool isLeftMany)
    {
        NodeOrder right = path.Right.Order;
        if (path.RightGivesKeys && !path.Left.Type.IsOnly(Types.ItemFamilies.Node))
            return NodeOrder.None;
        if (!isLeftMany)
            return right & (left | ~NodeOrder.WithinContext);

        // Peers have disjoint subtrees, so what is selected within each keeps their order.
        if (left.HasFlag(NodeOrder.Peers | NodeOrder.Distinct) && right.HasFlag(NodeOrder.WithinContext))
            return left & right;

        // Attributes directly follow their element. Children do not: in <a><a><b/></a><b/></a>, //a/b finds the
        // second b first. But each has one parent, so none is found twice.
        return AxisOf(path.Right) switch
        {
            Axis.Attribute => left | NodeOrder.Peers,
            Axis.Self => left,
            Axis.Child => left & (NodeOrder.Distinct | NodeOrder.WithinContext),
            _ => left & right & NodeOrder.WithinContext,
        };
    }
}
