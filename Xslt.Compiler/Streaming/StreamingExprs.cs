using XPath.Core.Analysis;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Streaming;

namespace Xslt.Compiler.Streaming;

/// <summary>
/// The expressions that a <see cref="StreamPlanner"/> puts in, one for each evaluator that reads streams.
/// </summary>
internal static class StreamingExprs
{
    /// <summary>A downward path.</summary>
    /// <param name="path">The path.</param>
    /// <param name="mayNest">Whether its consumer may want nodes that lie within others.</param>
    public static Expr Scan(Expr path, bool mayNest)
    {
        bool isSorted = path.Order.HasFlag(NodeOrder.Sorted);
        return Make("scan", path.Type, [WithScanningSteps(path)], parts => new Scan(parts[0], isSorted, mayNest));
    }

    /// <summary>The outermost nodes of those that a downward path selects.</summary>
    public static Expr Outermost(Expr path) =>
        Make("outermost", path.Type, [Scan(path, mayNest: false)], parts => new StreamedOutermost(parts[0]));

    public static Expr Whole(Expr nodes) =>
        Make("whole", nodes.Type, [nodes], parts => new WholeNodes(parts[0], atomizes: false));

    public static Expr TypedValues(Expr items) =>
        Make("typed-values", AtomicType.AnyAtomic.Star, [items], parts => new WholeNodes(parts[0], atomizes: true));

    /// <summary>
    /// The items of a loop, one at a time. Only the package that is run tells whether something that the loop calls
    /// may need their number, as it can override templates, or fall back on holding its documents.
    /// </summary>
    /// <param name="items">The items.</param>
    /// <param name="goToTemplates">Whether they are the focus of templates that the analysis has not checked.</param>
    public static Expr Pipelined(Expr items, bool goToTemplates) =>
        Make("pipelined", items.Type, [items], (parts, top) =>
            top.Traits.HoldsStreams || (goToTemplates && top.Traits.TemplatesAskForSize)
                ? new WholeNodes(parts[0], atomizes: false)
                : new Pipelined(parts[0]));

    /// <summary>A value that is made while a stream is read.</summary>
    /// <param name="origin">The streamed node that decides whether it may be large, if one does.</param>
    /// <param name="value">The value.</param>
    public static Expr Flowing(Expr? origin, Expr value) => Make(
        "flowing",
        value.Type,
        origin is null ? [value] : [value, origin],
        parts => new Flowing(parts[0], parts.ElementAtOrDefault(1)));

    public static Expr Coerced(Expr value, SequenceType type, Role role) =>
        Make("coerced", type, [value], parts => new StreamedCoercion(parts[0], Coercion.To(type), role));

    public static Expr Fork(Expr origin, Expr[] branches) =>
        Make("in-step", SequenceType.Any, [origin, .. branches], parts => new Fork(parts[0], parts[1..]));

    public static Expr Subscript(FilterExpr filter) =>
        Make("subscript", filter.Type, filter.Operands, parts => new StreamedSubscript(parts[0], parts[1]));

    /// <summary>A call of <c>tail</c> or <c>subsequence</c>.</summary>
    public static Expr Selection(CallExpr call)
    {
        Expr[] operands = call.Is("tail") ? [call.Operands[0], new LiteralExpr(2), LiteralExpr.Empty()] : call.Operands;
        return Make("subsequence", call.Type, operands, parts => new StreamedSubsequence(parts[0], parts[1], parts[2]));
    }

    /// <summary>
    /// Evaluates one expression, if there is one, for what it reads, and then gives the value of another.
    /// </summary>
    public static Expr After(Expr? first, Expr second) =>
        first is null ? second : Typing.Annotate(new LetExpr(new Variable(null), first, second));

    /// <summary>An expression that reads the current group.</summary>
    public static Expr OfGroup(string name, SequenceType type, Expr[] operands, Func<Evaluator[], Evaluator> build) =>
        Make(name, type, operands, (parts, _) => build(parts), Dependencies.HostState);

    /// <summary>An expression whose evaluator depends on the package that is run.</summary>
    public static Expr Make(
        string name, SequenceType type, Expr[] operands, Func<Evaluator[], Package, Evaluator> build) =>
        Make(name, type, operands, build, Dependencies.NewIdentity | Dependencies.SideEffects);

    /// <summary>Only the steps of the path itself may see a part of a node, and not those of its predicates.</summary>
    private static Expr WithScanningSteps(Expr path)
    {
        StackGuard.Check();
        if (path is Instruction { Kind: InstructionKind.Children })
            return Typing.Annotate(new StepExpr(Axis.Child, NodeTest.Any) { Scans = true }.At(path.Location));
        if (path is StepExpr step)
            step.Scans = true;
        for (int i = 0; i < path switch { StepExpr => 0, FilterExpr => 1, _ => path.Operands.Length }; i++)
            path.Operands[i] = WithScanningSteps(path.Operands[i]);
        return path;
    }

    private static Expr Make(string name, SequenceType type, Expr[] operands, Func<Evaluator[], Evaluator> build) =>
        Make(name, type, operands, (parts, _) => build(parts));

    private static Expr Make(
        string name,
        SequenceType type,
        Expr[] operands,
        Func<Evaluator[], Package, Evaluator> build,
        Dependencies dependencies)
    {
        var instruction = new InstructionBuilder(name) { Dependencies = dependencies };
        Operand[] parts = Array.ConvertAll(operands, operand => instruction.Add(operand, OperandRole.Transmitted));
        return Typing.Annotate(instruction
            .Finish(type, link => build(Array.ConvertAll(parts, part => link.Build(part)), link.Linkage.Top.Package))
            .At(operands.FirstOrDefault()?.Location));
    }
}
