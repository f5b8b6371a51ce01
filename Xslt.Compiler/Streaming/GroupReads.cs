using XPath.Core.Analysis;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Grouping;
using Xslt.Runtime.Patterns;

namespace Xslt.Compiler.Streaming;

/// <summary>An operand, by the expression that has it.</summary>
internal readonly record struct OperandPlace(Expr Parent, int Index)
{
    public Expr Value
    {
        get => Parent.Operands[Index];
        set => Parent.Operands[Index] = value;
    }
}

/// <summary>The argument of a function that can be summarized or, with no function, <c>current-group()[1]</c>.</summary>
internal sealed record SummarizedRead(OperandPlace Place, CallExpr? Call, SummaryKind Kind, OperandPlace Group);

/// <summary>
/// Finds how the body and the sort keys of an <c>xsl:for-each-group</c> read the current group.
/// </summary>
/// <remarks>
/// <c>sum(current-group()[@paid]/@amount)</c> can be <em>summarized</em>: its argument is that of one member after
/// another, so it can be added up as they come. That of <c>sum(current-group()/../@amount)</c> is not, since members
/// share a parent. Nor is one with a position, an effect or a variable of the body.
/// </remarks>
internal sealed class GroupReads
{
    private readonly HashSet<Variable> _ownVariables = [];
    private readonly bool _areSortedPeers;

    /// <summary>Looks through an instruction.</summary>
    /// <param name="grouping">The instruction.</param>
    /// <param name="parts">Its parts.</param>
    public GroupReads(Instruction grouping, GroupingParts parts)
    {
        _areSortedPeers = StreamOrder.AreSortedPeers(grouping[parts.Select]);
        for (int i = 0; i < grouping.Operands.Length; i++)
        {
            if (HasOwnGroup(grouping, i))
                Visit(new OperandPlace(grouping, i));
        }

        // A group is a part of the population, in the same order.
        foreach (CallExpr call in Calls.Where(_ => _areSortedPeers))
            call.Order = NodeOrder.Sorted | NodeOrder.Peers;
    }

    /// <summary>The calls of <c>current-group</c>.</summary>
    public List<CallExpr> Calls { get; } = [];

    public List<SummarizedRead> Summarized { get; } = [];

    /// <summary>Whether a function item or a dynamic expression may read the group too.</summary>
    public bool HasUnknownReader { get; private set; }

    /// <summary>Whether several branches of a fork read it.</summary>
    public bool IsForked { get; private set; }

    public bool AreAllSummarized => !HasUnknownReader && Summarized.Count == Calls.Count;

    /// <summary>Whether an operand is evaluated for each group of the expression that has it.</summary>
    public static bool HasOwnGroup(Expr expr, int index) => expr is Instruction { Parts: GroupingParts parts }
        && index != parts.Criterion.Index && expr.RoleOf(index).Focus != OperandFocus.Same;

    private static bool IsGroup(Expr expr) => expr is CallExpr call && call.Is("current-group");

    private static SummaryKind? KindOf(CallExpr call) => call.Context.IsCompatible ? null
        : call.Is("count") || call.Is("exists") || call.Is("empty") ? SummaryKind.Count
        : call.Is("sum") ? SummaryKind.Sum
        : call.Is("avg") ? SummaryKind.Average
        : call.Is("distinct-values") ? SummaryKind.DistinctValues
        : call.Is("min") && HasDefaultCollation(call) ? SummaryKind.Least
        : call.Is("max") && HasDefaultCollation(call) ? SummaryKind.Greatest
        : null;

    private static bool HasDefaultCollation(CallExpr call) =>
        call.Operands[1] is LiteralExpr { Value.Only: { IsPresent: true } uri }
        && uri.StringValue == call.Context.DefaultCollation.Uri;

    private static bool IsInitialItem(Expr expr) => expr switch
    {
        FilterExpr { Predicate: LiteralExpr { Value.Only: { IsLong: true, Bits: 1 } } } => IsGroup(expr.Operands[0]),
        _ => expr is CallExpr call && call.Is("head") && IsGroup(call.Operands[0]),
    };

    /// <summary>Whether a value is the group, perhaps with a declared type, and so is cheap to repeat.</summary>
    private static bool IsCopyable(Expr value) =>
        IsGroup(value is CoerceExpr { Target.Cardinality: Cardinality.Any } ? value.Operands[0] : value);

    /// <summary>Whether a variable is read where the group is another, or none.</summary>
    private static bool IsOutOfReach(Variable variable, Expr scope) => scope.Contains(expr =>
        expr is InlineFunctionExpr or PatternExpr or Instruction { Parts: GroupingParts }
        && expr.FreeVariables().Contains(variable));

    /// <summary>Puts the group in the place of a variable that is bound to it.</summary>
    private static Expr Substitute(Expr expr, Variable variable, Expr group)
    {
        StackGuard.Check();
        if (expr is VariableExpr reference && reference.Variable == variable)
            return Copy(group);
        for (int i = 0; i < expr.Operands.Length; i++)
            expr.Operands[i] = Substitute(expr.Operands[i], variable, group);
        if (expr.Operands.Any(operand => operand.DependsOn(Dependencies.HostState)))
            expr.Dependencies |= Dependencies.HostState;
        return expr;

        static Expr Copy(Expr value) => Typing.Annotate(value is CoerceExpr coercion
            ? new CoerceExpr(Copy(value.Operands[0]), coercion.Target, coercion.Role)
            : new CallExpr(((CallExpr)value).Function, [], ((CallExpr)value).Context)).At(value.Location);
    }

    private void Visit(OperandPlace place)
    {
        StackGuard.Check();
        while (place.Value is LetExpr let && IsCopyable(let.Operands[0]) && !IsOutOfReach(let.Variable, let.Operands[1]))
            place.Value = Substitute(let.Operands[1], let.Variable, let.Operands[0]);
        Expr expr = place.Value;
        _ownVariables.UnionWith(expr.Declares);
        if (IsGroup(expr))
            Calls.Add((CallExpr)expr);
        else if (IsInitialItem(expr))
            Summarized.Add(new SummarizedRead(place, null, default, new OperandPlace(expr, 0)));
        else if (expr is CallExpr call && KindOf(call) is { } kind)
            TrySummarize(call, kind);

        int readers = 0;
        for (int i = 0; i < expr.Operands.Length; i++)
        {
            int before = Calls.Count;
            if (!HasOwnGroup(expr, i))
                Visit(new OperandPlace(expr, i));
            readers += Calls.Count > before ? 1 : 0;
        }

        IsForked |= readers > 1 && InstructionRules.Forks(expr);
        HasUnknownReader |= expr is InlineFunctionExpr ? readers > 0 : Instruction.RunsUnknownCode(expr);
    }

    private void TrySummarize(CallExpr call, SummaryKind kind)
    {
        var argument = new OperandPlace(call, 0);
        if (argument.Value is CoerceExpr { Target: var type } coercion && type == AtomicType.AnyAtomic.Star)
            argument = new OperandPlace(coercion, 0);
        if (GroupIn(argument) is { } group)
            Summarized.Add(new SummarizedRead(argument, call, kind, group));
    }

    /// <summary>Where an expression starts from the group, if its value is that for each member in turn.</summary>
    private OperandPlace? GroupIn(OperandPlace place)
    {
        while (!IsGroup(place.Value))
        {
            bool isForEach = place.Value switch
            {
                FilterExpr filter => !filter.IsPositional && NeedsOnlyItsItem(filter.Predicate),
                PathExpr or SimpleMapExpr => NeedsOnlyItsItem(place.Value.Operands[1]),
                LookupExpr lookup => lookup.Operands.Skip(1).All(key => key is LiteralExpr),
                DocumentOrderExpr { Operands: [var path] } => path.Type.IsOnly(ItemFamilies.Atomic)
                    || (_areSortedPeers && (GivesAtomicItems(path) || StaysWithinMembers(path))),
                CoerceExpr { IsCompatible: false, Target.Cardinality: Cardinality.Any } => true,
                _ => false,
            };
            if (!isForEach)
                return null;
            place = new OperandPlace(place.Value, 0);
        }

        return place;
    }

    private static bool GivesAtomicItems(Expr expr) =>
        expr is PathExpr path && path.Right.Type.IsOnly(ItemFamilies.Atomic);

    private static bool StaysWithinMembers(Expr path) => path switch
    {
        PathExpr or SimpleMapExpr =>
            path.Operands[1].Order.HasFlag(NodeOrder.WithinContext) && StaysWithinMembers(path.Operands[0]),
        FilterExpr or DocumentOrderExpr => StaysWithinMembers(path.Operands[0]),
        _ => IsGroup(path),
    };

    private bool NeedsOnlyItsItem(Expr expr) =>
        !expr.DependsOn(Dependencies.Position | Dependencies.Size | Dependencies.HostState | Dependencies.SideEffects)
        && !expr.FreeVariables().Overlaps(_ownVariables);
}
