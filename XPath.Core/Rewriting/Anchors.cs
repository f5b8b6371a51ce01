using XPath.Core.Syntax.Expressions;
using XPath.Core.Trees;

namespace XPath.Core.Rewriting;

/// <summary>
/// Finds the <em>anchor</em> of an expression: the one input that decides its value. That of <c>count(../x)</c> is
/// <c>..</c>, which all the siblings share. <c>count(../x[@k = $k])</c> has two inputs, and so none.
/// </summary>
internal sealed class Anchors(bool acceptsFocus)
{
    private const int MostSteps = 8;

    private HashSet<Variable>? _bound;
    private Expr? _found;

    /// <summary>The anchor, or null.</summary>
    /// <param name="expr">The expression.</param>
    /// <param name="acceptsFocus">Whether the context item will do, which is seldom the same twice.</param>
    public static Expr? Of(Expr expr, bool acceptsFocus)
    {
        const Dependencies Unrepeatable =
            Dependencies.Position | Dependencies.Size | Dependencies.NewIdentity | Dependencies.SideEffects;
        if (expr.DependsOn(Unrepeatable))
            return null;
        var anchors = new Anchors(acceptsFocus);
        return anchors.Visit(expr, hasFocus: true) && anchors._found != expr ? anchors._found : null;
    }

    public static bool AreSame(Expr? first, Expr second) => (first, second) switch
    {
        _ when first == second => true,
        (VariableExpr one, VariableExpr other) => one.Variable == other.Variable,
        (StepExpr one, StepExpr other) => one.Axis == other.Axis && HaveSameTest(one.Test, other.Test),
        (ContextValueExpr, ContextValueExpr) => true,
        (CallExpr one, CallExpr other) when one.Function != other.Function => false,
        (PathExpr, PathExpr) or (DocumentOrderExpr, DocumentOrderExpr) or (CallExpr, CallExpr) =>
            first.Operands.Zip(second.Operands).All(pair => AreSame(pair.First, pair.Second)),
        _ => false,
    };

    public static bool IsCurrentGroup(Expr expr) => expr is CallExpr call && call.Is("current-group");

    private static bool HaveSameTest(NodeTest first, NodeTest second) => first == second
        || (first.Only is { IsByCode: true, Name: { } name } one && second.Only is { IsByCode: true } other
            && (one.Code, one.Key, name) == (other.Code, other.Key, other.Name));

    private static Expr Uncoerced(Expr expr) => expr is CoerceExpr ? expr.Operands[0] : expr;

    private static bool GoesUp(Expr expr) => expr switch
    {
        StepExpr { Operands: [] } step => step.Axis.IsUpward,
        FilterExpr filter => GoesUp(filter.Source) && Costs.IsSmall(filter.Predicate)
            && !filter.Predicate.DependsOn(Dependencies.HostState)
            && !filter.Predicate.Contains(part => part is VariableExpr),
        DocumentOrderExpr or UnorderedExpr => GoesUp(expr.Operands[0]),
        CallExpr { Operands: [var node] } call => call.Is("root") && Uncoerced(node) is ContextValueExpr,
        _ => false,
    };

    /// <summary>What an upward path starts from, which is the first step if it starts from the focus. Else null.</summary>
    private static Expr? StartOf(Expr expr, int steps = MostSteps) => expr switch
    {
        VariableExpr => expr,
        _ when IsCurrentGroup(expr) || GoesUp(expr) => expr,
        DocumentOrderExpr or UnorderedExpr when expr.Operands[0] is PathExpr => StartOf(expr.Operands[0], steps),
        CallExpr { Operands: [var input, ..] } call when steps > 0 && (call.Is("root") || call.Is("doc"))
            && Array.TrueForAll(call.Operands[1..], option => option is LiteralExpr) =>
            StartOf(Uncoerced(input), steps - 1),
        PathExpr path when steps > 0 && GoesUp(path.Right) =>
            path.Left is ContextValueExpr ? path.Right : StartOf(path.Left, steps - 1),
        _ => null,
    };

    /// <summary>False once there is a second input.</summary>
    private bool Visit(Expr expr, bool hasFocus)
    {
        StackGuard.Check();
        if (StartOf(expr) is { } start && IsInput(start, hasFocus))
            return Add(expr);
        if (expr is HostExpr host)
            return host.Operands.Length == 0 && host.Dependencies == Dependencies.None;

        Dependencies own = expr switch
        {
            FocusExpr => Dependencies.ContextValue,
            CallExpr call => call.Function.Dependencies,
            _ => Dependencies.None,
        };
        if (own.HasFlag(Dependencies.HostState) || (hasFocus && (own & Dependencies.Focus) != 0 && !AddFocus(expr)))
            return false;
        foreach (Variable variable in expr.Declares)
            (_bound ??= []).Add(variable);
        for (int i = 0; i < expr.Operands.Length; i++)
        {
            if (!Visit(expr.Operands[i], hasFocus && expr.RoleOf(i).Focus == OperandFocus.Same))
                return false;
        }

        return true;
    }

    private bool IsInput(Expr start, bool hasFocus) =>
        start is VariableExpr reference ? _bound?.Contains(reference.Variable) != true : hasFocus || IsCurrentGroup(start);

    private bool AddFocus(Expr reader) => acceptsFocus && Add(new ContextValueExpr().Annotated(reader));

    /// <summary>Of two paths up from one variable, the variable decides both.</summary>
    private bool Add(Expr anchor)
    {
        if (_found is null || AreSame(_found, anchor))
            _found ??= anchor;
        else if (StartOf(anchor) is { } start && !GoesUp(start) && AreSame(StartOf(_found), start))
            _found = start;
        else
            return false;
        return true;
    }
}
