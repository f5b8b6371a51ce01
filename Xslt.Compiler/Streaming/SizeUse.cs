using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;

namespace Xslt.Compiler.Streaming;

/// <summary>Finds the code that calls <c>last()</c>, for which a sequence must be read to its end in advance.</summary>
internal static class SizeUse
{
    /// <summary>Whether an expression, or a template that it calls, may ask for the size of its focus.</summary>
    public static bool IsIn(Expr expr, Package package) =>
        expr.DependsOn(Dependencies.Size) && (package.TemplatesAskForSize || IsOwnIn(expr));

    /// <summary>Whether it asks itself.</summary>
    public static bool IsOwnIn(Expr expr)
    {
        StackGuard.Check();
        if (!expr.DependsOn(Dependencies.Size))
            return false;
        bool ownsFocus = expr is CallExpr call
            ? call.Function.Dependencies.HasFlag(Dependencies.Size)
            : expr is Instruction { Parts: AttributeSetParts };
        return ownsFocus || expr.Operands.Where((_, i) => expr.RoleOf(i).Focus == OperandFocus.Same).Any(IsOwnIn);
    }
}
