using System.Runtime.InteropServices;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Numbering;

/// <summary>The values of <c>xsl:number/@level</c>.</summary>
internal enum NumberLevel
{
    Single,
    Multiple,
    Any,
}

/// <summary>The <c>count</c> or <c>from</c> pattern of <c>xsl:number</c>.</summary>
internal sealed class NumberPattern(Evaluator test, PatternReach reach)
{
    public bool Matches(in Context context, Node node) =>
        reach.Admits(node.Code) && (reach.IsExact || test.Test(context.WithFocus(node)));
}

/// <summary>
/// The numbers for the place of a node in its tree (XSLT 4.0 §12.3). A run keeps <see cref="Marks"/> under each
/// parent and counts on from the nearest, so that numbering a whole document takes linear time in any order.
/// </summary>
/// <param name="select">Gives the node; null for the context item.</param>
/// <param name="level">Which nodes are looked at.</param>
/// <param name="count">Null to count the nodes with the kind and name of the selected one.</param>
/// <param name="from">Where counting starts, beside the root.</param>
/// <param name="variables">The slots of the variables that the patterns read.</param>
internal sealed class PlaceMarker(
    Evaluator? select, NumberLevel level, NumberPattern? count, NumberPattern? from, int[] variables) : Evaluator
{
    /// <summary>Stands for the parent when nodes at any level are counted.</summary>
    private const int WholeTree = -1;

    /// <summary>So few nodes are counted afresh, which saves a mark for each of many small parents.</summary>
    private const int NearEnough = 8;

    /// <summary>Whether an ancestor that matches <c>from</c> is left out, as in XSLT 1.0 §7.7.</summary>
    public bool LeavesOutStart { get; init; }

    public override Sequence Evaluate(in Context context)
    {
        Node selected = Select(context);
        if (selected.Tree.Window is not null)
            StreamWindow.ThrowNotHeld();
        int code = count is null ? selected.Code : 0;
        if (level == NumberLevel.Any)
            return NumberInTree(context, selected, code) is > 0 and var number ? number : Sequence.Empty;

        ItemList numbers = ItemList.Rent();
        for (Node node = selected; node.Exists && !(LeavesOutStart && Starts(context, node)); node = node.Parent)
        {
            if (Counts(context, node, code))
                numbers.Add(NumberAmongSiblings(context, node, code));
            if ((level == NumberLevel.Single && numbers.Count > 0) || Starts(context, node))
                break;
        }

        numbers.Items.Reverse();
        return numbers.Finish();
    }

    private static bool IsProperty(Node node) => node.Kind is NodeKind.Attribute or NodeKind.Namespace;

    private Node Select(in Context context)
    {
        Sequence value = select?.Evaluate(context) ?? context.Value;
        if (value.Only.IsNode)
            return value.Only.AsNode;
        throw select is null
            ? ErrorCode.XTTE0990.Error($"xsl:number needs a node as the context item, but finds {value}", Location)
            : ErrorCode.XTTE1000.Error($"xsl:number must select one node, but selects {value}", Location);
    }

    private bool Counts(in Context context, Node node, int code) => count?.Matches(context, node) ?? node.Code == code;

    private bool Starts(in Context context, Node node) => from is not null && from.Matches(context, node);

    private int NumberAmongSiblings(in Context context, Node node, int code)
    {
        if (node.Index == 0 || IsProperty(node))
            return 1;

        Tree tree = node.Tree;
        int parent = tree.Records[node.Index].Parent;
        var first = new Mark(tree.Records[parent].Start, 1);
        if (node.Index - first.Index < NearEnough)
            return NumberFromSibling(context, first, node, code);

        Marks marks = MarksFor(context, tree, (parent, code), first);
        while (marks.NeedsMilestone(node.Index) is { } known)
        {
            int next = known.Index;
            while (next < node.Index && next - known.Index < Marks.Stride)
                next = tree.After(next);
            marks.AddMilestone(new Mark(next, NumberFromSibling(context, known, new Node(tree, next), code)));
        }

        return marks.Visit(node.Index, NumberFromSibling(context, marks.Near(node.Index), node, code));
    }

    private int NumberFromSibling(in Context context, Mark known, Node node, int code)
    {
        int between = 0, end = Math.Max(known.Index, node.Index);
        for (int i = Math.Min(known.Index, node.Index); i < end; i = node.Tree.After(i))
            between += Counts(context, new Node(node.Tree, i), code) ? 1 : 0;
        return known.Index < node.Index ? known.Number + between : known.Number - between;
    }

    private int NumberInTree(in Context context, Node node, int code)
    {
        if (IsProperty(node))
        {
            int own = Counts(context, node, code) ? 1 : 0;
            return Starts(context, node) || !node.Parent.Exists ? own : own + NumberInTree(context, node.Parent, code);
        }

        Marks marks = MarksFor(context, node.Tree, (WholeTree, code), new Mark(-1, 0));
        while (marks.NeedsMilestone(node.Index) is { } known)
        {
            var next = new Node(node.Tree, known.Index + Marks.Stride);
            marks.AddMilestone(new Mark(next.Index, NumberFrom(context, known, next, code)));
        }

        return marks.Visit(node.Index, NumberFrom(context, marks.Near(node.Index), node, code));
    }

    private int NumberFrom(in Context context, Mark last, Node node, int code)
    {
        if (last.Index <= node.Index)
        {
            (int since, bool restarts) = CountBack(context, node, last.Index, code);
            return restarts ? since : last.Number + since;
        }

        return CountBack(context, new Node(node.Tree, last.Index), node.Index, code) is (int later, false)
            ? last.Number - later
            : CountBack(context, node, -1, code).Count;
    }

    /// <summary>Counts from a node back to just after an index, or to a node where counting restarts.</summary>
    private (int Count, bool Restarts) CountBack(in Context context, Node start, int end, int code)
    {
        int counted = 0;
        for (int i = start.Index; i > end; i--)
        {
            var node = new Node(start.Tree, i);
            if (node.Kind == NodeKind.Attribute)
                continue;
            counted += Counts(context, node, code) ? 1 : 0;
            if (Starts(context, node))
                return (counted, true);
        }

        return (counted, false);
    }

    private Marks MarksFor(in Context context, Tree tree, (int Parent, int Code) counted, Mark start) =>
        CollectionsMarshal.GetValueRefOrAddDefault(MarksIn(context, tree), counted, out _) ??= new Marks(start);

    private Dictionary<(int Parent, int Code), Marks> MarksIn(in Context context, Tree tree)
    {
        var memory = context.Transformation.StateOf<Memory>(this);
        bool holds = memory.Tree == tree;
        for (int i = 0; holds && i < variables.Length; i++)
            holds = memory.Values[i].Only.IsSame(context.Slots[variables[i]].Only);
        if (holds)
            return memory.Marks;

        (memory.Tree, memory.Values, memory.Marks) = (tree, new Sequence[variables.Length], []);
        for (int i = 0; i < variables.Length; i++)
            memory.Values[i] = context.Slots[variables[i]];
        return memory.Marks;
    }

    /// <summary>The marks hold for one tree, and for as long as the variables keep their values.</summary>
    private sealed class Memory
    {
        public Tree? Tree { get; set; }

        public Sequence[] Values { get; set; } = [];

        public Dictionary<(int Parent, int Code), Marks> Marks { get; set; } = [];
    }
}
