using XPath.Core.Trees;

namespace XPath.Core.Evaluation.Paths;

/// <summary>The child and following-sibling axes.</summary>
internal sealed class SiblingStep(StepPlan plan) : Step(plan)
{
    private const int MissesBeforeIndex = 128;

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
