using XPath.Core.Evaluation.Paths;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Patterns;

/// <summary>
/// An axis step in a pattern. It is read backwards, from the node to the origins that could select it.
/// </summary>
/// <param name="axis">A forward axis that patterns allow.</param>
/// <param name="test">The node test.</param>
/// <param name="predicates">The operands that are its predicates.</param>
/// <param name="isLeading">Whether no path precedes it, so that it also matches a node with no parent.</param>
internal sealed class StepPattern(Axis axis, NodeTest test, int[] predicates, bool isLeading) : Pattern
{
    private readonly int _kinds = axis switch
    {
        Axis.Attribute => PatternReach.BitOf(NodeKind.Attribute),
        Axis.Namespace => PatternReach.BitOf(NodeKind.Namespace),
        Axis.Self or Axis.DescendantOrSelf => PatternReach.AllNodeKinds,
        _ => PatternReach.BitOf(NodeKind.Element) | PatternReach.BitOf(NodeKind.Text)
            | PatternReach.BitOf(NodeKind.Comment) | PatternReach.BitOf(NodeKind.ProcessingInstruction),
    };

    public NodeTest Test => test;

    public bool HasPredicates => predicates.Length > 0;

    public override PatternReach Reach
    {
        get
        {
            PatternReach reach = test.Alternatives.Select(simple => PatternReach.Of(simple, _kinds))
                .Aggregate((all, next) => all.Or(next));
            return HasPredicates || axis == Axis.Descendant ? reach.Inexact : reach;
        }
    }

    public override IEnumerable<(int Operand, int NodeKinds)> Predicates =>
        predicates.Select(operand => (operand, Reach.NodeKinds));

    public override bool Matches(Match match, Item item) => item.IsNode && Matches(null, match, item.AsNode);

    public override bool MatchesAfter(PathPattern path, Match match, Node node) => Matches(path, match, node);

    public override Sequence Select(Match match, Node origin)
    {
        Sequence selected = match.Filter(GeneralStep.Select(origin, axis, test, null), predicates);
        bool isTop = isLeading && axis <= Axis.Namespace && !origin.Parent.Exists && Matches(null, match, origin);
        return isTop ? ((Sequence)origin).Concat(selected) : selected;
    }

    private bool Matches(PathPattern? path, Match match, Node node)
    {
        if ((_kinds & PatternReach.BitOf(node.Kind)) == 0 || !test.Matches(node))
            return false;
        if (axis is Axis.Descendant or Axis.DescendantOrSelf)
            return IsSelectedFromAbove(path, match, node);
        Node origin = axis == Axis.Self ? node : node.Parent;
        if (path is not null && !(origin.Exists && path.Reaches(match, origin)))
            return false;
        return origin.Exists && match.IsPositional(predicates)
            ? Contains(Siblings(match, origin), node)
            : match.Holds(predicates, node);
    }

    /// <summary>
    /// What the step selects from an origin. Siblings are matched one after another, so the last is kept. So is
    /// that of any large origin, since the descendants of its children may be matched in between.
    /// </summary>
    private Sequence Siblings(Match match, Node origin)
    {
        if (Array.Exists(match.Operands, operand => operand.ReadsVariables))
            return Select(match, origin);
        var last = match.Context.Transformation.StateOf<LastSelection>(match.Operands[predicates[0]]);
        if (last.Origin != origin)
            (last.Nodes, last.Origin) = (Recall(match, origin), origin);
        return last.Nodes;
    }

    private Sequence Recall(Match match, Node origin)
    {
        const int FewNodes = 32;
        if (origin.Tree.After(origin.Index) - origin.Index <= FewNodes)
            return Select(match, origin);
        var kept = match.Context.Transformation.StateOf<Dictionary<int, Sequence>>(
            match.Operands[predicates[0]], origin.Tree);
        if (!kept.TryGetValue(origin.Index, out Sequence nodes))
            kept[origin.Index] = nodes = Select(match, origin);
        return nodes;
    }

    private sealed class LastSelection
    {
        public Node Origin { get; set; }

        public Sequence Nodes { get; set; }
    }
}
