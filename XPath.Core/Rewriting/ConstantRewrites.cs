using XPath.Core.Syntax.Expressions;
using XPath.Core.Types;
using XPath.Core.Types.Casting;
using XPath.Core.Types.Coercing;
using XPath.Core.Types.Operators;

namespace XPath.Core.Rewriting;

/// <summary>Does at compile time what needs nothing from a run.</summary>
internal static class ConstantRewrites
{
    /// <summary>
    /// Computes an operator whose operands are literals. One that fails is left to fail if it ever runs.
    /// </summary>
    public static Expr? Fold(Expr expr)
    {
        Expr[] operands = expr.Operands;
        switch (expr)
        {
            case OtherwiseExpr when !operands[0].Type.AllowsEmpty:
                return operands[0];
            case OtherwiseExpr when operands[0] is LiteralExpr:
                return operands[1];
            case ChooseExpr when operands is [LiteralExpr { Value.Only.IsBoolean: true } condition, var then, var other]:
                return condition.Value.Only.AsBoolean ? then : other;
        }
        foreach (Expr operand in operands)
        {
            if (operand is not LiteralExpr { Value.IsRange: false } || !operand.Type.Item.IsAtomic)
                return null;
        }
        try
        {
            return Compute(expr) is Sequence value ? new LiteralExpr(value) : null;
        }
        catch (ProcessingException)
        {
            return null;
        }
    }

    private static Sequence? Compute(Expr expr)
    {
        Sequence first = expr.Operands is [LiteralExpr literal, ..] ? literal.Value : default;
        return expr switch
        {
            SequenceExpr => expr.Operands.Aggregate(new ItemList(), Append).Finish(),
            ConcatExpr when first.Count <= 1 && expr.Operands.Length <= 1 => (Sequence)first.Only.StringValue,
            MapExpr { Operands: [] } => (Sequence)Model.Collections.MapItem.Empty,
            UnaryExpr { Negates: true, Context.IsCompatible: false } when first.Only.IsNumeric =>
                (Sequence)Arithmetic.Negate(first.Only),
            CoerceExpr { IsCompatible: true } coercion => Coercion.To(coercion.Target)
                .Apply(Compatibility.Convert(first, coercion.Target, coercion.IsOfVersion1), coercion.Role),
            CoerceExpr coercion => Coercion.To(coercion.Target).Apply(first, coercion.Role),
            CastExpr { OnlyTests: false } cast => SequenceCast.Cast(first, cast.Target, cast.Context.CastingNamespaces),
            _ => (Sequence?)null,
        };

        static ItemList Append(ItemList items, Expr operand)
        {
            items.AddRange(((LiteralExpr)operand).Value);
            return items;
        }
    }
}
