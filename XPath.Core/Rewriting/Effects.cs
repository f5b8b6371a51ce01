using System.Runtime.CompilerServices;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Types;

namespace XPath.Core.Rewriting;

/// <summary>
/// Finds whether an expression can really make nodes or have effects. Analysis assumes both of any call of the user's
/// code, as the callee may not be compiled yet. This follows the calls.
/// </summary>
internal static class Effects
{
    private const Dependencies Both = Dependencies.NewIdentity | Dependencies.SideEffects;

    public static bool AreAbsent(Expr expr) => !Of(expr).HasFlag(Dependencies.SideEffects);

    /// <summary>
    /// Lets the other rewrites treat a call of a function that has no effects as they treat a built-in one. Not a
    /// function that writes a message, which must run as often as it is written. One that makes nodes is still called
    /// each time, even for an atomic result: that may be the <c>generate-id</c> of a new node.
    /// </summary>
    public static Expr? ProveAbsent(Expr expr)
    {
        if (expr is not CallExpr { Disproved: Dependencies.None } call
            || !call.Function.Dependencies.HasFlag(Dependencies.SideEffects))
        {
            return null;
        }

        call.Disproved = Both & ~(CalleeOf(call) is { } callee ? Of(callee) : Own(call));
        return call.Disproved == Dependencies.None ? null : call;
    }

    public static ICallee? CalleeOf(Expr expr) =>
        expr is CallExpr call ? call.Function.CalleeIn(call.Context) : (expr as HostExpr)?.Callee;

    private static Dependencies Of(Expr expr) =>
        expr.DependsOn(Dependencies.SideEffects) ? Search([expr], visited: null) : expr.Dependencies & Both;

    private static Dependencies Of(ICallee callee) =>
        (callee.Effects ??= new StrongBox<Dependencies>(Search(callee.Parts, [callee]))).Value;

    /// <summary>
    /// Within a callee, each other callee is entered once, so a recursion adds nothing to its own effects.
    /// </summary>
    private static Dependencies Search(IEnumerable<Expr>? parts, HashSet<ICallee>? visited)
    {
        if (parts is null)
            return Both;
        Dependencies found = Dependencies.None;
        var waiting = new Stack<Expr>(parts);
        while (!found.HasFlag(Dependencies.SideEffects) && waiting.TryPop(out Expr? expr))
        {
            if (!expr.DependsOn(Dependencies.SideEffects))
            {
                found |= expr.Dependencies & Both;
                continue;
            }

            Array.ForEach(expr.Operands, waiting.Push);
            if (CalleeOf(expr) is not { } callee)
                found |= Own(expr);
            else if (visited is null || callee.Effects is not null)
                found |= Of(callee);
            else if (visited.Add(callee))
                found |= Enter(callee, waiting);

            // What a template returns is built anew, even if it only passes nodes on.
            found |= expr is HostExpr { Callee: not null } ? Dependencies.NewIdentity : Dependencies.None;
        }

        return found.HasFlag(Dependencies.SideEffects) ? Both : found;
    }

    private static Dependencies Enter(ICallee callee, Stack<Expr> waiting)
    {
        if (callee.Parts is not { } parts)
            return Both;
        foreach (Expr part in parts)
            waiting.Push(part);
        return Dependencies.None;
    }

    private static Dependencies Own(Expr expr) => Both & expr switch
    {
        CallExpr { Function.OnlyCallsBack: true } call when ShowsItsCallbacks(call) => Dependencies.NewIdentity,
        CallExpr call => call.Function.Dependencies,
        HostExpr { OnlySteers: true } => Dependencies.None,
        HostExpr host => host.OwnDependencies,
        DynamicCallExpr => Both,
        NodeConstructorExpr or InlineFunctionExpr => Dependencies.NewIdentity,
        _ => Dependencies.None,
    };

    /// <summary>
    /// Whether each function that a call is given is written there, so that its effects are an operand's.
    /// </summary>
    private static bool ShowsItsCallbacks(CallExpr call) => call.Operands.Index().All(argument =>
        call.Function.ParameterAt(argument.Index).Type.Item == ItemType.Any || IsShown(argument.Item));

    private static bool IsShown(Expr expr) => !expr.Type.MayBe(ItemFamilies.AnyFunction)
        || expr is InlineFunctionExpr or LiteralExpr or MapExpr { Operands: [] }
        || (expr is CoerceExpr or OtherwiseExpr && Array.TrueForAll(expr.Operands, IsShown));
}
