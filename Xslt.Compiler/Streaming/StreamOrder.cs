namespace Xslt.Compiler.Streaming;

/// <summary>Finds the paths over a stream that need no sort, which would hold all their nodes.</summary>
internal static class StreamOrder
{
    private const NodeOrder SortedPeers = NodeOrder.Sorted | NodeOrder.Peers;
    private const NodeOrder PeersWithinContext = SortedPeers | NodeOrder.WithinContext;

    /// <summary>Whether a path gives its items in the order that it should.</summary>
    public static bool IsKept(Expr expr) => expr is PathExpr path
        && (IsCopy(path.Right) || path.Right.Type.IsOnly(ItemFamilies.Atomic)
            || (AreSortedPeers(path.Left) && path.Right.Order.HasFlag(NodeOrder.Sorted | NodeOrder.WithinContext)));

    /// <summary>Each copy is a new tree, and trees may stand in any order.</summary>
    private static bool IsCopy(Expr expr) => expr is CallExpr call && (call.Is("copy-of") || call.Is("snapshot"))
        && call.Operands[0].Type.IsOnly(ItemFamilies.Node);

    /// <summary>Whether nodes come in document order, and none lies within another.</summary>
    public static bool AreSortedPeers(Expr expr) => expr.Order.HasFlag(SortedPeers) || expr switch
    {
        CallExpr call when call.Is("tail") || call.Is("subsequence") => AreSortedPeers(call.Operands[0]),
        CallExpr call => call.Is("outermost") || IsCopy(call),
        FilterExpr or DocumentOrderExpr or CoerceExpr => AreSortedPeers(expr.Operands[0]),
        PathExpr or SimpleMapExpr => IsCopy(expr.Operands[1])
            || (AreSortedPeers(expr.Operands[0]) && expr.Operands[1].Order.HasFlag(PeersWithinContext)),
        _ => false,
    };
}
