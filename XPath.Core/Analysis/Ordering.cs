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
        PathExpr path => Of(path),
        FilterExpr or CachedExpr or CacheScopeExpr or TreatExpr => expr.Operands[0].Order,
        DocumentOrderExpr or SetExpr { Operator: not SetOperator.Union } => expr.Operands[0].Order | NodeOrder.Sorted,
        SetExpr => NodeOrder.Sorted | (Array.TrueForAll(expr.Operands, IsOwnNodes) ? Everything : NodeOrder.None),
        SequenceExpr { Operands: [StepExpr { Axis: Axis.Attribute }, StepExpr { Axis: Axis.Child }] } => Everything,
        VariableExpr reference => reference.Variable.Order,
        CallExpr { Function.IsResultSorted: true } => NodeOrder.Sorted,
        _ => NodeOrder.None,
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

    private static NodeOrder Of(PathExpr path)
    {
        NodeOrder left = path.Left.Order, right = path.Right.Order;
        if (path.RightGivesKeys && !path.Left.Type.IsOnly(Types.ItemFamilies.Node))
            return NodeOrder.None;
        if (!path.Left.Type.AllowsMany)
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
