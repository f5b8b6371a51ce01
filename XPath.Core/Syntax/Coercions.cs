using XPath.Core.Syntax.Expressions;
using XPath.Core.Types;

namespace XPath.Core.Syntax;

/// <summary>Wraps the operands for which the specification names a required type.</summary>
internal static class Coercions
{
    public static Expr To(Expr operand, SequenceType type, string role, ErrorCode code = ErrorCode.XPTY0004) =>
        type.IsAny ? operand : new CoerceExpr(operand, type, new Role(role, code)).At(operand.Location);

    /// <summary>An argument of a function, for which the compatibility mode of the call counts.</summary>
    public static CoerceExpr Argument(Expr argument, SequenceType type, Role role, StaticContext context) =>
        new(argument, type, role)
        {
            IsCompatible = context.IsCompatible,
            IsOfVersion1 = context.Tolerates(Tolerated.NumbersAsText | Tolerated.TextAsNumbers),
        };

    /// <summary>An operand of an operator. With a static context, its compatibility mode counts.</summary>
    public static Expr Operand(Expr operand, string op, SequenceType type, StaticContext? context = null) =>
        new CoerceExpr(operand, type, new Role($"an operand of '{op}'"))
        {
            IsCompatible = context?.IsCompatible ?? false,
            Location = operand.Location,
        };
}
