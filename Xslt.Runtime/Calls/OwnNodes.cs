using Xslt.Runtime.Components;

namespace Xslt.Runtime.Calls;

/// <summary>
/// Finds the selections that take the attributes and children of the context node by their kind alone, as
/// <c>@* | node()</c> and <c>*</c> do. Those nodes lie in order in the tree, so no list of them need be made.
/// </summary>
internal static class OwnNodes
{
    private static readonly int Attributes = PatternReach.BitOf(NodeKind.Attribute);

    /// <summary>A bit for each kind that is selected, or null for any other selection, such as <c>node(), @*</c>.</summary>
    public static int? KindsOf(Expr select) => select switch
    {
        StepExpr { Axis: Axis.Attribute, Scans: false, Operands: [] } step => KindsOf(step.Test) & Attributes,
        StepExpr { Axis: Axis.Child, Scans: false, Operands: [] } step => KindsOf(step.Test) & ~Attributes,
        SequenceExpr { Operands: [StepExpr { Axis: Axis.Attribute } first, StepExpr { Axis: Axis.Child } second] } =>
            KindsOf(first) | KindsOf(second),
        _ => null,
    };

    private static int? KindsOf(NodeTest test) => test.Alternatives.Aggregate(
        (int?)0,
        (kinds, one) => one is { IsByCode: true, Name: null }
            ? kinds | PatternReach.Of(one, PatternReach.AllNodeKinds).NodeKinds
            : null);
}
