using Xslt.Runtime.Expressions;

namespace Xslt.Compiler.Streaming;

/// <summary>Finds the code that calls <c>last()</c>, for which a sequence must be read to its end in advance.</summary>
internal static class SizeUse
{
    /// <summary>Whether an expression, or a template that it calls, may ask for the size of its focus.</summary>
    public static bool IsIn(Expr expr, bool templatesAsk) =>
        expr.DependsOn(Dependencies.Size) && (templatesAsk || IsOwnIn(expr));

    /// <summary>Whether it asks itself.</summary>
    public static bool IsOwnIn(Expr expr)
    {
        StackGuard.Check();
        if (!expr.DependsOn(Dependencies.Size))
            return false;
        bool ownsFocus = expr switch
        {
            CallExpr call => call.Function.Dependencies.HasFlag(Dependencies.Size),
            Instruction
            {
                Kind: InstructionKind.CallTemplate or InstructionKind.NextMatch or InstructionKind.ApplyImports,
            } => false,
            _ => expr is HostExpr host && host.OwnDependencies.HasFlag(Dependencies.Size),
        };
        return ownsFocus || expr.Operands.Where((_, i) => expr.RoleOf(i).Focus == OperandFocus.Same).Any(IsOwnIn);
    }
}
