using Xslt.Runtime.Expressions;
using Xslt.Runtime.Extensions;

namespace Xslt.Runtime.Functions;

/// <summary>
/// Compiles <c>current()</c> (XSLT 4.0 §20.5.1) to a variable, so that nothing need track it at run time.
/// </summary>
internal sealed class CurrentItem
{
    private static readonly QName Current = QName.Of("fn", Namespaces.Functions, "current");

    private bool _isCalled;

    /// <summary>The variable, if any call has been replaced.</summary>
    public Variable? Variable { get; private set; }

    /// <summary>An outermost expression, in which the current item is the context item that it starts with.</summary>
    public static Expr Bind(Expr expr)
    {
        var current = new CurrentItem();
        expr = current.Replace(expr);
        return current.Variable is null
            ? expr
            : new LetExpr(current.Variable, ValueOf(current._isCalled), expr).At(expr.Location);
    }

    /// <summary>
    /// Replaces the calls of <c>current</c>, and the references to it, in an expression that is just parsed.
    /// </summary>
    public Expr Replace(Expr expr)
    {
        StackGuard.Check();
        for (int i = 0; i < expr.Operands.Length; i++)
            expr.Operands[i] = Replace(expr.Operands[i]);
        if (expr is NamedCallExpr dynamic && DynamicFunctions.Takes(dynamic))
            return DynamicFunctions.Call(dynamic, Reference());
        if (expr is NamedCallExpr { Name.Name.Local: "function-lookup", Operands.Length: 2 } lookup
            && CurrentFunction.MayBeFoundBy(lookup) && IsStandard(lookup))
        {
            return CurrentFunction.BindTo(lookup, AsFunction(Reference()));
        }
        if (expr is not NamedCallExpr { Operands: [], Name.Name.Local: "current" } call || !IsStandard(call))
            return expr;

        // Before 4.0 a reference keeps no current item, and calling it is an error.
        if (call.IsReference && call.Context.KeepsEarlierResults)
            return expr;
        _isCalled = true;
        Expr value = Reference().At(call.Location);
        return call.IsReference ? AsFunction(value) : value;
    }

    private static InlineFunctionExpr AsFunction(Expr value) =>
        new([], ItemType.Any.One, value, FunctionFocus.Absent) { Name = Current };

    private static Instruction ValueOf(bool isNeeded) =>
        new InstructionBuilder(InstructionKind.Current) { Dependencies = Dependencies.ContextValue }
            .Finish(isNeeded ? ItemType.Any.One : SequenceType.Any, _ => new Read(isNeeded));

    /// <summary>An unprefixed name may be that of a stylesheet function in no namespace.</summary>
    private static bool IsStandard(NamedCallExpr call) =>
        call.Name.IsUnprefixed
            ? call.Context.FindFunction(call.Name.Name, call.Operands.Length) is null
            : call.Name.Name.Namespace == Namespaces.Functions;

    private VariableExpr Reference() => new(Variable ??= new Variable(null) { Type = ItemType.Any.One });

    /// <summary>
    /// A dynamic expression is given the current item in case it asks, so for that there may be none.
    /// </summary>
    private sealed class Read(bool isNeeded) : Evaluator
    {
        public override Sequence Evaluate(in Context context) => context.HasFocus || !isNeeded
            ? context.Value
            : throw ErrorCode.XTDE1360.Error("There is no current item", Location);
    }
}
