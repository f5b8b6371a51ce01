using XPath.Core.Evaluation.Lookups;
using Xslt.Runtime.Components;

namespace Xslt.Runtime.Patterns;

/// <summary><c>/</c>, alone or at the start of a path.</summary>
internal sealed class RootPattern : Pattern
{
    public override PatternReach Reach => new(ItemFamilies.Node, PatternReach.BitOf(NodeKind.Document), IsExact: true);

    public override bool NeedsEachPredicate => true;

    public override bool Matches(Match match, Item item) => item.IsNode && item.AsNode.Kind == NodeKind.Document;

    public override Sequence Select(Match match, Node origin) =>
        Matches(match, origin.Root) ? origin.Root : Sequence.Empty;
}

/// <summary><c>left/right</c> or <c>left//right</c>.</summary>
internal sealed class PathPattern(Pattern left, Pattern right, bool skipsLevels) : Pattern
{
    public override PatternReach Reach => right.Reach.Inexact with { Families = ItemFamilies.Node };

    public override IEnumerable<(int Operand, int NodeKinds)> Predicates => [.. left.Predicates, .. right.Predicates];

    public override bool NeedsEachPredicate => !skipsLevels && left.NeedsEachPredicate && right.NeedsEachPredicate;

    private bool EndsWithPlainDescendant { get; } = skipsLevels && right is StepPattern { IsPlainChild: true };

    public override bool Matches(Match match, Item item) => item.IsNode && right.MatchesAfter(this, match, item.AsNode);

    /// <summary>Whether the right side starts from this node.</summary>
    public bool Reaches(Match match, Node origin)
    {
        RunGuard.Descend();
        if (skipsLevels && left is PathPattern { EndsWithPlainDescendant: true } outer)
            return outer.MatchesAtOrAbove(match, origin);
        for (; origin.Exists; origin = skipsLevels ? origin.Parent : Node.None)
        {
            if (left.Matches(match, origin))
                return true;
        }
        return false;
    }

    public override Sequence Select(Match match, Node origin)
    {
        ItemList selected = ItemList.Rent();
        foreach (Item start in left.Select(match, origin))
        {
            Axis axis = skipsLevels ? Axis.DescendantOrSelf : Axis.Self;
            foreach (Node between in new AxisCursor(start.AsNode, axis, match.MayScan(start.AsNode)))
                selected.AddRange(right.Select(match, between));
        }
        return DocumentOrder.Sort(selected.Finish());
    }

    /// <summary>
    /// In <c>a//b//c</c> only the nearest <c>b</c> need be tried: an <c>a</c> above another is above that one too.
    /// </summary>
    private bool MatchesAtOrAbove(Match match, Node node)
    {
        while (node.Exists && !right.Matches(match, node))
            node = node.Parent;
        return node.Exists && Matches(match, node);
    }
}

/// <summary>A variable reference, a call such as <c>key()</c>, or a step with a dynamic node test.</summary>
internal sealed class ExpressionPattern(int operand, bool isStep) : Pattern
{
    public override PatternReach Reach => PatternReach.AnyNode;

    public override bool Matches(Match match, Item item) =>
        item.IsNode && (isStep
            ? IsSelectedFromAbove(null, match, item.AsNode)
            : Contains(Select(match, item.AsNode), item.AsNode));

    public override Sequence Select(Match match, Node origin)
    {
        Sequence value = match.Evaluate(operand, origin);
        if (!value.IsMultiple || (DocumentOrder.IsSorted(value) && value.Last.IsNode))
            return value.Last.IsNode ? value : default;
        return Recent<SortedNodes>.Of(this, value, match.Context.Run).Nodes ??= Sort(value);
    }

    private static Sequence Sort(Sequence value)
    {
        foreach (Item item in value)
        {
            if (!item.IsNode)
                return DocumentOrder.Sort([.. value.ToArray().Where(other => other.IsNode)]);
        }
        return DocumentOrder.Sort(value);
    }

    private sealed class SortedNodes
    {
        public Sequence? Nodes { get; set; }
    }
}

/// <summary><c>union</c>, <c>intersect</c> or <c>except</c>.</summary>
/// <param name="op">The operator.</param>
/// <param name="left">The first operand.</param>
/// <param name="right">The second operand.</param>
/// <param name="sharesOrigin">Whether both sides must select the node from one origin, as in XSLT 3.0.</param>
internal sealed class SetPattern(SetOperator op, Pattern left, Pattern right, bool sharesOrigin) : Pattern
{
    public SetOperator Operator => op;

    public Pattern Left => left;

    public Pattern Right => right;

    public override PatternReach Reach => op == SetOperator.Union ? left.Reach.Or(right.Reach) : left.Reach.Inexact;

    public override IEnumerable<(int Operand, int NodeKinds)> Predicates => [.. left.Predicates, .. right.Predicates];

    public override bool Matches(Match match, Item item)
    {
        if (op == SetOperator.Union)
            return left.Matches(match, item) || right.Matches(match, item);
        if (!left.Matches(match, item))
            return false;
        if (sharesOrigin && item.IsNode)
            return IsSelectedFromAbove(null, match, item.AsNode);
        return right.Matches(match, item) == (op == SetOperator.Intersect);
    }

    public override bool MatchesAfter(PathPattern path, Match match, Node node) => op == SetOperator.Union
        ? left.MatchesAfter(path, match, node) || right.MatchesAfter(path, match, node)
        : base.MatchesAfter(path, match, node);

    public override Sequence Select(Match match, Node origin) => DocumentOrder.Merge(
        left.Select(match, origin),
        right.Select(match, origin),
        keepsLeft: op != SetOperator.Intersect,
        keepsBoth: op != SetOperator.Except,
        keepsRight: op == SetOperator.Union);
}

/// <summary>Predicates after anything but an axis step.</summary>
/// <param name="inner">What they filter.</param>
/// <param name="predicates">The operands that are the predicates.</param>
/// <param name="filtersSelection">Whether positions count in what it selects, or the item stands alone.</param>
internal sealed class FilterPattern(Pattern inner, int[] predicates, bool filtersSelection) : Pattern
{
    public Pattern Inner => inner;

    public override PatternReach Reach => inner.Reach.Inexact;

    public override IEnumerable<(int Operand, int NodeKinds)> Predicates =>
        inner.Predicates.Concat(predicates.Select(operand => (operand, Reach.NodeKinds)));

    public override bool NeedsEachPredicate => inner is TypePattern;

    public override bool Matches(Match match, Item item) => inner.Matches(match, item)
        && (filtersSelection && item.IsNode && match.IsPositional(predicates)
            ? IsSelectedFromAbove(null, match, item.AsNode)
            : match.Holds(predicates, item));

    public override Sequence Select(Match match, Node origin) => match.Filter(inner.Select(match, origin), predicates);
}
