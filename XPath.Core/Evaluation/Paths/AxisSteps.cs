using XPath.Core.Trees;

namespace XPath.Core.Evaluation.Paths;

/// <summary>The child and following-sibling axes.</summary>
internal sealed class SiblingStep(StepPlan plan) : Step(plan)
{
    public const int MissesBeforeIndex = 128;

    protected override int Walk(in Context context, Tree tree, int origin, ItemSink sink)
    {
        int[] codes = tree.Codes;
        NodeRecord[] records = tree.Records;
        int next, end;
        if (Axis == Axis.Child)
        {
            if (!tree.IsContainer(origin))
                return Exhausted;
            (next, end) = (records[origin].Start, EndOf(records[origin]));
        }
        else
        {
            if (origin == 0 || tree.KindOf(origin) == NodeKind.Attribute)
                return Exhausted;
            RunGuard.Check();
            (next, end) = (tree.After(origin), records[records[origin].Parent].End);
        }
        for (int remaining = Position, misses = 0; next < end;)
        {
            int code = codes[next];
            if ((code & Mask) == Code)
            {
                if (Visit(context, tree, next, sink, ref remaining, out int result))
                    return result;
            }
            else if (++misses == MissesBeforeIndex && WalkIndex(context, tree, next, sink, remaining) is int found)
            {
                return found;
            }
            next = NodeCode.KindOf(code) == NodeKind.Element ? records[next].HeldEnd : next + 1;
        }
        return Exhausted;
    }

    /// <summary>Goes on from a sibling with the index of its parent. Null if there is none for the test.</summary>
    private int? WalkIndex(in Context context, Tree tree, int from, ItemSink sink, int remaining)
    {
        var parent = new Node(tree, tree.Records[from].Parent);
        if (Mask != -1 || parent.IsPartial)
            return null;
        if (!tree.EnsureDetails().ChildIndexOf(parent).TryFind(Code, from, out ReadOnlySpan<int> children))
            return null;
        foreach (int child in children)
        {
            if (Visit(context, tree, child, sink, ref remaining, out int result))
                return result;
        }
        return Exhausted;
    }
}

/// <summary>The preceding-sibling axis, which also goes on with the index of a wide parent after many misses.</summary>
internal sealed class PrecedingSiblingStep(StepPlan plan) : Step(plan)
{
    protected override int Walk(in Context context, Tree tree, int origin, ItemSink sink)
    {
        if (origin == 0 || tree.KindOf(origin) == NodeKind.Attribute)
            return Exhausted;
        RunGuard.Check();
        (int remaining, int misses) = (Position, 0);
        for (int next = tree.PreviousSibling(origin); next >= 0; next = tree.PreviousSibling(next))
        {
            if ((tree.Codes[next] & Mask) == Code)
            {
                if (Visit(context, tree, next, sink, ref remaining, out int result))
                    return result;
            }
            else if (++misses == SiblingStep.MissesBeforeIndex
                && WalkIndex(context, tree, next, sink, remaining) is int found)
            {
                return found;
            }
        }

        return Exhausted;
    }

    /// <summary>Goes on from a sibling that does not match. Null if there is no index for the test.</summary>
    private int? WalkIndex(in Context context, Tree tree, int from, ItemSink sink, int remaining)
    {
        var parent = new Node(tree, tree.Records[from].Parent);
        if (Mask != -1 || !tree.EnsureDetails().ChildIndexOf(parent).TryFind(Code, 0, out ReadOnlySpan<int> children))
            return null;
        for (int i = ~children.BinarySearch(from) - 1; i >= 0; i--)
        {
            if (Visit(context, tree, children[i], sink, ref remaining, out int result))
                return result;
        }

        return Exhausted;
    }
}

internal sealed class AttributeStep(StepPlan plan) : Step(plan)
{
    protected override int Walk(in Context context, Tree tree, int origin, ItemSink sink)
    {
        int[] codes = tree.Codes;
        if (NodeCode.KindOf(codes[origin]) != NodeKind.Element)
            return Exhausted;
        for (int next = origin + 1, end = tree.Records[origin].Start, remaining = Position; next < end; next++)
        {
            if ((codes[next] & Mask) == Code && Visit(context, tree, next, sink, ref remaining, out int result))
                return result;
        }
        return Exhausted;
    }
}

/// <summary>The descendant axis. For a name it is a vectorised search of the tree's codes.</summary>
internal sealed class DescendantStep(StepPlan plan) : Step(plan)
{
    protected override int Walk(in Context context, Tree tree, int origin, ItemSink sink)
    {
        if (!tree.IsContainer(origin))
            return Exhausted;
        int[] codes = tree.Codes;
        RunGuard.Check();
        (int end, int remaining) = (EndOf(tree.Records[origin]), Position);
        for (int next = tree.Records[origin].Start; next < end; next++)
        {
            if (Mask == -1)
            {
                int offset = codes.AsSpan(next, end - next).IndexOf(Code);
                if (offset < 0)
                    break;
                next += offset;
            }
            if ((codes[next] & Mask) == Code && NodeCode.KindOf(codes[next]) != NodeKind.Attribute
                && Visit(context, tree, next, sink, ref remaining, out int result))
            {
                return result;
            }
        }
        return Exhausted;
    }
}

/// <summary>The self, parent, ancestor and ancestor-or-self axes.</summary>
internal sealed class AncestorStep(StepPlan plan) : Step(plan)
{
    private readonly bool _startsAtSelf = plan.Axis.IncludesSelf;
    private readonly bool _climbs = plan.Axis is Axis.Ancestor or Axis.AncestorOrSelf;

    protected override int Walk(in Context context, Tree tree, int origin, ItemSink sink)
    {
        RunGuard.Check();
        NodeRecord[] records = tree.Records;
        int remaining = Position;
        int first = _startsAtSelf ? origin : records[origin].Parent;
        for (int next = first; next >= 0; next = _climbs ? records[next].Parent : -1)
        {
            if ((tree.Codes[next] & Mask) == Code && Visit(context, tree, next, sink, ref remaining, out int result))
                return result;
        }
        return Exhausted;
    }
}

/// <summary>The remaining axes.</summary>
internal sealed class CursorStep(StepPlan plan) : Step(plan)
{
    protected override int Walk(in Context context, Tree tree, int origin, ItemSink sink)
    {
        RunGuard.Check();
        int remaining = Position;
        foreach (Node node in new AxisCursor(new Node(tree, origin), Axis, Scans))
        {
            if ((node.Code & Mask) == Code && Visit(context, tree, node.Index, sink, ref remaining, out int result))
                return result;
        }
        return Exhausted;
    }
}

/// <summary>The child, descendant and sideways axes, walked from the node that is farthest from the origin.</summary>
internal sealed class FarStep(StepPlan plan) : Step(plan)
{
    protected override int Walk(in Context context, Tree tree, int origin, ItemSink sink)
    {
        RunGuard.Check();
        int remaining = Position;
        for (int next = Farthest(tree, origin); next >= 0; next = Nearer(tree, origin, next))
        {
            if ((tree.Codes[next] & Mask) == Code && IsOnAxis(tree, origin, next)
                && Visit(context, tree, next, sink, ref remaining, out int result))
            {
                return result;
            }
        }

        return Exhausted;
    }

    private int Farthest(Tree tree, int origin)
    {
        int parent = tree.KindOf(origin) == NodeKind.Attribute ? -1 : tree.Records[origin].Parent;
        return Axis switch
        {
            Axis.Child => tree.IsContainer(origin) ? tree.LastChild(origin) : -1,
            Axis.Descendant => Nearer(tree, origin, tree.After(origin)),
            Axis.Following => Nearer(tree, origin, tree.Count),
            Axis.Preceding => tree.Window is not null ? StreamWindow.ThrowNotHeld() : origin > 0 ? 0 : -1,
            _ when parent < 0 => -1,
            _ when tree.Records[parent].IsPartial => StreamWindow.ThrowNotHeld(),
            Axis.FollowingSibling => tree.LastChild(parent) is var last && last > origin ? last : -1,
            _ => tree.Records[parent].Start is var first && first < origin ? first : -1,
        };
    }

    /// <summary>The next index to try, or -1.</summary>
    private int Nearer(Tree tree, int origin, int index) => Axis switch
    {
        Axis.Child => tree.PreviousSibling(index),
        Axis.Descendant => index - 1 > origin ? index - 1 : -1,
        Axis.Following => index > tree.After(origin) ? index - 1 : -1,
        Axis.Preceding => index + 1 < origin ? index + 1 : -1,
        Axis.FollowingSibling => tree.PreviousSibling(index) is var previous && previous > origin ? previous : -1,
        _ => tree.After(index) is var next && next < origin ? next : -1,
    };

    private bool IsOnAxis(Tree tree, int origin, int index) =>
        tree.KindOf(index) != NodeKind.Attribute && (Axis != Axis.Preceding || tree.After(index) <= origin);
}
