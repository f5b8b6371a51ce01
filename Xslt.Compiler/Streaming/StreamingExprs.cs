using XPath.Core.Analysis;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Streaming;

namespace Xslt.Compiler.Streaming;

/// <summary>
/// The expressions that a <see cref="StreamPlanner"/> puts in, one for each evaluator that reads streams.
/// </summary>
internal static class StreamingExprs
{
    public static Expr Scan(Expr path) => Make("scan", path.Type, [path], parts => new Scan(parts[0]));

    public static Expr Whole(Expr nodes) =>
        Make("whole", nodes.Type, [nodes], parts => new WholeNodes(parts[0], atomizes: false));

    public static Expr TypedValues(Expr items) =>
        Make("typed-values", SequenceType.Any, [items], parts => new WholeNodes(parts[0], atomizes: true));

    public static Expr Pipelined(Expr items) =>
        Make("pipelined", items.Type, [items], parts => new Pipelined(parts[0]));

    public static Expr Fork(Expr origin, Expr[] branches) =>
        Make("in-step", SequenceType.Any, [origin, .. branches], parts => new Fork(parts[0], parts[1..]));

    public static Expr Subscript(FilterExpr filter) =>
        Make("subscript", filter.Type, filter.Operands, parts => new StreamedSubscript(parts[0], parts[1]));

    /// <summary>A call of <c>outermost</c>, <c>tail</c> or <c>subsequence</c>.</summary>
    public static Expr Selection(CallExpr call)
    {
        if (call.Is("outermost"))
            return Make("outermost", call.Type, call.Operands, parts => new StreamedOutermost(parts[0]));
        Expr[] operands = call.Is("tail") ? [call.Operands[0], new LiteralExpr(2), LiteralExpr.Empty()] : call.Operands;
        return Make("subsequence", call.Type, operands, parts => new StreamedSubsequence(parts[0], parts[1], parts[2]));
    }

    /// <summary>
    /// Evaluates one expression, if there is one, for what it reads, and then gives the value of another.
    /// </summary>
    public static Expr After(Expr? first, Expr second) =>
        first is null ? second : Typing.Annotate(new LetExpr(new Variable(null), first, second));

    private static Expr Make(string name, SequenceType type, Expr[] operands, Func<Evaluator[], Evaluator> build)
    {
        var instruction = new InstructionBuilder(name)
        {
            Dependencies = Dependencies.NewIdentity | Dependencies.SideEffects,
        };
        Operand[] parts = Array.ConvertAll(operands, operand => instruction.Add(operand, OperandRole.Transmitted));
        return Typing.Annotate(instruction
            .Finish(type, link => build(Array.ConvertAll(parts, part => link.Build(part))))
            .At(operands[0].Location));
    }
}
