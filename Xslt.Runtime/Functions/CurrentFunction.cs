using XPath.Core.Functions.Library;
using Xslt.Runtime.Expressions;

namespace Xslt.Runtime.Functions;

/// <summary>
/// <c>fn:current</c> (XSLT 4.0 §20.5.1) as <c>function-available</c> and <c>function-lookup</c> find it. Where it is
/// called or referred to by name, the compiler puts a variable in its place.
/// </summary>
internal static class CurrentFunction
{
    public static void Declare(FunctionLibrary library) => library.Add(
        "fn:current() as item()",
        _ => throw ErrorCode.XTDE1360.Error("There is no current item in a dynamic call of current()"),
        Dependencies.SideEffects);

    /// <summary>Whether a call of <c>function-lookup</c> may give a function that keeps the current item.</summary>
    public static bool MayBeFoundBy(NamedCallExpr lookup) => !lookup.Context.KeepsEarlierResults
        && !lookup.IsReference && !Array.Exists(lookup.Operands, argument => argument is PlaceholderExpr)
        && lookup.Operands[0] is not LiteralExpr { Value.Only: { Kind: ItemKind.QName, AsQName.Local: not "current" } }
        && lookup.Operands[1] is not LiteralExpr { Value.Only: { IsLong: true, Bits: not 0 } };

    /// <summary>Such a call, with what <c>current#0</c> would be there in place of this function.</summary>
    public static Expr BindTo(NamedCallExpr lookup, Expr currentFunction)
    {
        var instruction = new InstructionBuilder("lookup-current") { Dependencies = Dependencies.None };
        Operand found = instruction.Add(lookup, OperandRole.Transmitted);
        Operand current = instruction.Add(currentFunction, OperandRole.Transmitted);
        return instruction.Finish(
            operands => operands[0].Type, link => new Lookup(link.Build(found), link.Build(current)))
            .At(lookup.Location);
    }

    private sealed class Lookup(Evaluator found, Evaluator current) : Evaluator
    {
        public override Sequence Evaluate(in Context context)
        {
            Sequence function = found.Evaluate(context);
            bool isCurrent = !function.IsEmpty
                && function.Only.AsFunction.Name?.Is(Namespaces.Functions, "current") == true;
            return isCurrent && context.HasFocus ? current.Evaluate(context) : function;
        }
    }
}
