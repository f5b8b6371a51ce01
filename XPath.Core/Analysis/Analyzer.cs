using XPath.Core.Syntax;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Types;

namespace XPath.Core.Analysis;

/// <summary>
/// Static analysis (XPath 4.0 §2.4.3.1): binds calls to functions, hands the types of the focus and of variables down
/// the tree, and has <see cref="Typing"/> annotate each expression on the way back up.
/// </summary>
/// <param name="report">Takes an error, after which analysis goes on with the next operand.</param>
internal sealed class Analyzer(Action<ProcessingException> report)
{
    /// <summary>Null if nobody wants warnings.</summary>
    public Slips? Slips { get; set; }

    public Expr Analyze(Expr expr, SequenceType focus)
    {
        StackGuard.Check();
        if (expr is NamedCallExpr call)
            return Analyze(Bind(call).At(call.Location), focus);
        if (expr is StepExpr or RootExpr or FilterExpr && focus.Cardinality != Cardinality.One && StartsAtFocus(expr))
            return Analyze(PathParser.Join(new ContextValueExpr().At(expr.Location), expr), focus);
        if (expr is FocusExpr reader)
            reader.FocusType = focus;

        Expr[] operands = expr.Operands;
        for (int i = 0; i < operands.Length; i++)
        {
            TypeVariables(expr, i);
            operands[i] = Analyze(operands[i].At(expr.Location), FocusOf(expr, i, focus));
        }
        if (operands.Length > 1)
            Slips?.Inspect(expr);
        if (expr is VariableExpr reference)
            reference.Variable.References++;
        if (expr is LetExpr let && IsUnused(let))
            return operands[1];
        return expr is CoerceExpr coercion && Coercion.IsIdentity(operands[0].Type, coercion.Target)
            ? operands[0]
            : Typing.Annotate(expr);
    }

    /// <summary>
    /// A variable that nothing refers to is not evaluated (XPath 4.0 §2.6.4), unless that has effects or could read a
    /// stream. This is no rewrite that could be switched off, as it decides whether the variable's errors are raised.
    /// </summary>
    private static bool IsUnused(LetExpr let) => let.Variable is { References: 0, DeclaredType: null }
        && !let.Operands[0].DependsOn(Dependencies.SideEffects | Dependencies.Focus | Dependencies.HostState);

    /// <summary>A step starts from each item of a context value, so that <c>S</c> is <c>./S</c> (§4.7.5).</summary>
    private static bool StartsAtFocus(Expr expr)
    {
        while (expr is FilterExpr { IsOfStep: true } filter)
            expr = filter.Source;
        return expr is StepExpr or RootExpr;
    }

    private static SequenceType FocusOf(Expr expr, int operand, SequenceType outer) => expr.RoleOf(operand).Focus switch
    {
        OperandFocus.Same => outer,
        OperandFocus.EachOfFirst when expr is PathExpr => Typing.OriginOf(expr.Operands[0].Type).One,
        OperandFocus.EachOfFirst => expr.Operands[0].Type.Item.One,
        OperandFocus.AllOfFirst => expr.Operands[0].Type,
        OperandFocus.Other => ItemType.Any.One,
        _ => SequenceType.Any,
    };

    /// <summary>
    /// Gives the variables of an expression their types, before the operand in which they come into scope.
    /// </summary>
    private static void TypeVariables(Expr expr, int operand)
    {
        switch (expr, operand)
        {
            case (LetExpr { Variable: { DeclaredType: SequenceType type } variable } let, 0):
                let.Operands[0] = Coercions.To(let.Operands[0], type, $"the value of {variable}", let.TypeError);
                break;
            case (LetExpr let, 1):
                let.Variable.Type = let.Operands[0].Type;
                let.Variable.Order = let.Operands[0].Order & ~NodeOrder.WithinContext;
                break;
            case (ForExpr loop, 1):
                loop.Value.Type = loop.Kind == ForKind.Items
                    ? loop.Operands[0].Type.Item.One
                    : loop.Value.DeclaredType ?? SequenceType.Any;
                loop.Key?.Type = loop.Key.DeclaredType ?? AtomicType.AnyAtomic.One;
                loop.Position?.Type = AtomicType.Integer.One;
                break;
            case (QuantifiedExpr quantified, 1):
                quantified.Variable.Type = quantified.Operands[0].Type.Item.One;
                break;
            case (InlineFunctionExpr function, 0):
                foreach (Variable parameter in function.Parameters)
                    parameter.Type = parameter.DeclaredType ?? SequenceType.Any;
                break;
        }
    }

    private Expr Bind(NamedCallExpr call)
    {
        try
        {
            return CallBinder.Bind(call);
        }
        catch (ProcessingException error) when (error.IsCatchable)
        {
            error.Locate(call.Location);
            report(error);
            return LiteralExpr.Empty();
        }
    }
}
