using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Patterns;

namespace Xslt.Compiler.Streaming;

/// <summary>The streamability of steps, paths, filters and patterns (Streaming §12.8.4 to §12.8.11, §12.10).</summary>
internal sealed class PathRules(Assessment assessment)
{
    private static readonly int Attributes = PatternReach.BitOf(NodeKind.Attribute);
    private static readonly int NamespaceNodes = PatternReach.BitOf(NodeKind.Namespace);
    private static readonly int Containers = Streamability.Documents | Streamability.Elements;
    private static readonly int Children =
        PatternReach.AllNodeKinds & ~(Streamability.Documents | Attributes | NamespaceNodes);

    /// <summary>
    /// Whether an expression has the form of a scanning expression (§12.8.9): it only goes down from the context node,
    /// and no predicate of it counts. Its predicates must also be motionless.
    /// </summary>
    public static bool IsDownward(Expr expr, Streamability focus) => expr switch
    {
        ContextValueExpr or Instruction { Kind: InstructionKind.Children } => true,
        RootExpr => focus.Kinds == Streamability.Documents,
        StepExpr step => step.Axis is <= Axis.DescendantOrSelf and not Axis.Namespace,
        FilterExpr filter => !filter.IsPositional && IsDownward(filter.Source, focus),
        PathExpr path => IsDownward(path.Left, focus) && IsDownward(path.Right, Streamability.Grounded),
        DocumentOrderExpr or SetExpr => Array.TrueForAll(expr.Operands, operand => IsDownward(operand, focus)),
        _ => false,
    };

    /// <summary>§12.8.10.</summary>
    public static Streamability OfStep(Expr step, Axis axis, NodeTest test, Streamability focus)
    {
        int reachable = Reachable(axis, focus.Kinds);
        int kinds = test.Alternatives.Aggregate(0, (all, next) => all | PatternReach.Of(next, reachable).NodeKinds);
        if (!focus.IsStreamed || kinds == 0)
            return Streamability.Grounded;
        Posture nesting = (kinds & Streamability.Elements) != 0 ? Posture.Crawling : Posture.Striding;
        (Posture posture, bool consumes) = (focus.Posture, axis) switch
        {
            (_, Axis.Parent or Axis.Ancestor or Axis.AncestorOrSelf) => (Posture.Climbing, false),
            (_, Axis.Attribute or Axis.Namespace) => (Posture.Striding, false),
            (Posture.Crawling, Axis.Self) => (nesting, false),
            (_, Axis.Self) => (focus.Posture, false),
            (Posture.Striding, Axis.Child) => (Posture.Striding, true),
            (Posture.Striding, Axis.Descendant or Axis.DescendantOrSelf) => (nesting, true),
            (Posture.Climbing, <= Axis.DescendantOrSelf) => throw Streamability.Error(
                step, "The content of an ancestor, or of the whole document, has partly gone by. Use an accumulator"),
            (_, <= Axis.DescendantOrSelf) => throw Streamability.Error(
                step, "This goes down from nodes that may nest. Apply outermost() to them first"),
            _ => throw Streamability.Error(
                step, $"The {axis.Keyword} axis leaves the node that is being read. Use an accumulator or xsl:iterate"),
        };
        return new Streamability(posture, consumes, kinds);
    }

    /// <summary>§12.9.21.</summary>
    public static Streamability RootOf(Streamability node) =>
        !node.IsStreamed || node is { Posture: Posture.Striding } && node.Kinds == Streamability.Documents
            ? node
            : new Streamability(Posture.Climbing, node.Consumes, Streamability.Documents);

    public Streamability Of(Expr expr, Surroundings around) => expr switch
    {
        RootExpr => RootOf(around.Focus),
        StepExpr step => OfStep(step, step.Axis, step.Test, around.Focus).After(assessment.General(step, around)),
        FilterExpr filter => OfFilter(filter, around),
        SetExpr set => OfSet(set, around),
        _ => OfMapping(expr, around),
    };

    /// <summary>A pattern must be motionless when it is applied to a streamed node (§12.10).</summary>
    public Streamability OfPattern(PatternExpr pattern, Surroundings around)
    {
        if (!around.Focus.IsStreamed)
            return assessment.General(pattern, around);
        foreach (Variable current in pattern.Declares)
            assessment.BindCurrent(current, Streamability.Striding(pattern.Pattern.Reach.NodeKinds), depth: -1);
        Dictionary<int, int> predicates = pattern.Pattern.Predicates.ToDictionary();
        foreach ((int index, Expr operand) in pattern.Operands.Index())
        {
            if (!predicates.TryGetValue(index, out int kinds))
                throw Streamability.Error(operand, "A pattern cannot start with a variable or a call such as key()");
            bool readsPosition = operand.DependsOn(Dependencies.Position | Dependencies.Size);
            if (readsPosition || operand.Type.MayBe(ItemFamilies.Numeric))
                throw Streamability.Error(operand, "A pattern cannot count siblings. Count them with an accumulator");
            CheckPredicate(operand, Streamability.Striding(kinds), around);
        }
        return Streamability.Grounded;
    }

    /// <summary>The kinds of node on an axis from nodes of some kinds (§3.5.2).</summary>
    private static int Reachable(Axis axis, int kinds) => (axis.IncludesSelf ? kinds : 0) | axis.WithoutSelf switch
    {
        Axis.Self => 0,
        Axis.Attribute => (kinds & Streamability.Elements) != 0 ? Attributes : 0,
        Axis.Namespace => (kinds & Streamability.Elements) != 0 ? NamespaceNodes : 0,
        Axis.Child or Axis.Descendant => (kinds & Containers) != 0 ? Children : 0,
        _ when kinds == Streamability.Documents => 0,
        Axis.Parent or Axis.Ancestor => Containers,
        _ => Children,
    };

    private void CheckPredicate(Expr predicate, Streamability focus, Surroundings around)
    {
        if (assessment.Of(predicate, around.Within(focus)).Consumes)
        {
            throw Streamability.Error(
                predicate,
                "A predicate cannot read the content of a streamed node. "
                + $"Test its attributes, or {Assessment.UseACopy}");
        }
    }

    /// <summary>§12.8.11.</summary>
    private Streamability OfFilter(FilterExpr filter, Surroundings around)
    {
        Streamability source = assessment.Of(filter.Source, around);
        CheckPredicate(filter.Predicate, source, around);
        return source.Posture == Posture.Crawling && filter.IsPositional && !filter.Type.AllowsMany
            ? source with { Posture = Posture.Striding }
            : source;
    }

    /// <summary>§12.8.4.</summary>
    private Streamability OfSet(SetExpr set, Surroundings around)
    {
        Streamability all = Streamability.Grounded;
        foreach (Expr operand in set.Operands)
        {
            Streamability next = assessment.Of(operand, around);
            if (all == default || next == default)
            {
                all = all == default ? next : all;
                continue;
            }
            bool climbsAlike = (all.Posture == Posture.Climbing) == (next.Posture == Posture.Climbing);
            if (!all.IsStreamed || !next.IsStreamed || !climbsAlike)
                throw Assessment.Conflict(set.Operands[0], operand);
            Posture posture = next.Posture == Posture.Climbing ? Posture.Climbing : Posture.Crawling;
            all = new Streamability(posture, all.Consumes || next.Consumes, all.Kinds | next.Kinds);
        }

        // The rule overlooks that the children of one node, and a part of any striding sequence, do not nest.
        bool isPart = set.Operator != SetOperator.Union && assessment[set.Operands[0]].Posture == Posture.Striding;
        return all.Posture == Posture.Crawling && (isPart || set.Order.HasFlag(NodeOrder.Peers))
            ? all with { Posture = Posture.Striding }
            : all;
    }

    /// <summary>§12.8.7 to §12.8.9.</summary>
    private Streamability OfMapping(Expr expr, Surroundings around)
    {
        (Expr source, Expr body) = (expr.Operands[0], expr.Operands[1]);
        Streamability left = assessment.Of(source, around);

        // A pipeline keeps all its items at once, which Used refuses for streamed nodes.
        if (expr is PipelineExpr && source.Type.AllowsMany)
            Assessment.Used(source, left, Usage.Navigation);
        bool isScan = left.Posture == Posture.Crawling && IsDownward(expr, around.Focus);
        Streamability right = assessment.Of(
            body, around.Within(isScan ? left with { Posture = Posture.Striding } : left));
        if (right != default && !left.IsStreamed && source.Type.AllowsMany)
            throw Assessment.Repeated(body);
        if (isScan && (right.Kinds & Streamability.Elements) != 0)
            right = right with { Posture = Posture.Crawling };
        return right.After(left);
    }
}
