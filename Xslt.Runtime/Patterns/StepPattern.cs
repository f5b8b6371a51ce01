using System.Runtime.InteropServices;
using XPath.Core.Evaluation.Paths;
using Xslt.Runtime.Components;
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

    public override bool NeedsEachPredicate => axis is Axis.Child or Axis.Attribute or Axis.Self;

    public override bool Matches(Match match, Item item) => item.IsNode && Matches(null, match, item.AsNode);

    /// <summary>Whether it only tests a node's kind and name, and leads to the parent.</summary>
    public bool IsPlainChild => axis == Axis.Child && !HasPredicates;

    public override bool MatchesAfter(PathPattern path, Match match, Node node) => Matches(path, match, node);

    public override Sequence Select(Match match, Node origin)
    {
        Sequence selected = match.Filter(GeneralStep.Select(origin, axis, test, null, match.MayScan(origin)), predicates);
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
            ? HoldsAmongSiblings(match, origin, node)
            : match.Holds(predicates, node);
    }

    /// <summary>
    /// The last positional predicate needs only the node's place among those that the earlier ones leave, and the
    /// later ones need nothing but the node.
    /// </summary>
    private bool HoldsAmongSiblings(Match match, Node origin, Node node)
    {
        int last = predicates.Length - 1;
        while (!match.IsPositional(predicates.AsSpan(last, 1)))
            last--;
        Sequence siblings = Siblings(match, origin, last);
        return IndexOf(siblings, node) is >= 0 and var index
            && match.Keeps(predicates[last], siblings, index)
            && match.Holds(predicates.AsSpan(last + 1), node);
    }

    /// <summary>
    /// What the step selects from an origin with its first predicates. Siblings are matched one after another, so the
    /// last is kept for as long as the variables that it reads stay the same. If it reads none, so is that of any
    /// large origin, since the descendants of its children may be matched in between.
    /// </summary>
    private Sequence Siblings(Match match, Node origin, int count)
    {
        var last = match.Context.Transformation.StateOf<LastSelection>(match.Operands[predicates[0]]);
        bool isSame = last.Origin == origin;
        int variables = 0;
        foreach (int predicate in predicates.AsSpan(0, count))
        {
            foreach (int slot in match.Operands[predicate].Slots)
                isSame &= last.Holds(variables++, match.Context.Slots[slot]);
        }
        if (isSame)
            return last.Nodes;

        // The predicates may fail, or match this pattern again.
        last.Origin = Node.None;
        Item[] values = [.. last.Values];
        Sequence nodes = variables == 0 ? Recall(match, origin, count) : Candidates(match, origin, count);
        values.CopyTo(CollectionsMarshal.AsSpan(last.Values));
        (last.Nodes, last.Origin) = (nodes, origin);
        return nodes;
    }

    private Sequence Recall(Match match, Node origin, int count)
    {
        const int FewNodes = 32;
        if (origin.Tree.After(origin.Index) - origin.Index <= FewNodes)
            return Candidates(match, origin, count);
        var kept = match.Context.Transformation.StateOf<Dictionary<int, Sequence>>(
            match.Operands[predicates[0]], origin.Tree);
        if (!kept.TryGetValue(origin.Index, out Sequence nodes))
            kept[origin.Index] = nodes = Candidates(match, origin, count);
        return nodes;
    }

    private Sequence Candidates(Match match, Node origin, int count) =>
        match.Filter(GeneralStep.Select(origin, axis, test, null), predicates.AsSpan(0, count));

    private sealed class LastSelection
    {
        public Node Origin { get; set; }

        public Sequence Nodes { get; set; }

        /// <summary>Those of the variables, each as the bits of its sequence.</summary>
        public List<Item> Values { get; } = [];

        /// <summary>Whether a variable still has the very same value. The new one is kept in any case.</summary>
        public bool Holds(int variable, Sequence value)
        {
            if (variable == Values.Count)
                Values.Add(default);
            bool isSame = Values[variable].IsSame(value.Only);
            Values[variable] = value.Only;
            return isSame;
        }
    }
}
