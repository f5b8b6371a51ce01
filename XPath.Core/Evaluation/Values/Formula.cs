using System.Runtime.CompilerServices;
using XPath.Core.Model.Atomic;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Types.Operators;

namespace XPath.Core.Evaluation.Values;

/// <summary>
/// Arithmetic and comparisons of XPath 1.0 over variables and numbers, worked out in bare doubles, as XSLT 1.0 counts
/// with little else. A truth value is 0 or 1. NaN also stands for any value that is not plainly a number, such as a
/// duration or several nodes. A formula has no effects, so after NaN the general evaluator can start again.
/// </summary>
internal abstract class Formula(Formula.Term left, Formula.Term right)
{
    /// <summary>Each level of a formula has a general evaluator too, so a tall one would cost much to build.</summary>
    private const int MostLevels = 8;

    private readonly Term _left = left;
    private readonly Term _right = right;

    /// <summary>
    /// An evaluator that tries a formula first if the expression is one, and otherwise the general one.
    /// </summary>
    public static Evaluator Before(Evaluator general, Expr expr, EvaluatorFactory factory)
    {
        general.Location = expr.Location;
        return Of(expr, factory, MostLevels) is not { } formula ? general
            : expr is ComparisonExpr ? new Truth(formula, general)
            : new Number(formula, general);
    }

    protected abstract double In(Sequence[] frame);

    private static Formula? Of(Expr expr, EvaluatorFactory factory, int levels)
    {
        if (levels == 0 || !(expr is ArithmeticExpr { Context.IsCompatible: true } || ComparesNumbers(expr))
            || TermOf(expr.Operands[0], factory, levels - 1) is not { } left
            || TermOf(expr.Operands[1], factory, levels - 1) is not { } right)
        {
            return null;
        }
        return expr is ComparisonExpr comparison ? new Relation(comparison.Operator, left, right)
            : ((ArithmeticExpr)expr).Operator switch
            {
                ArithmeticOperator.Add => new Sum(left, right),
                ArithmeticOperator.Subtract => new Difference(left, right),
                ArithmeticOperator.Multiply => new Product(left, right),
                ArithmeticOperator.Divide => new Quotient(left, right),
                ArithmeticOperator.Modulus => new Remainder(left, right),
                _ => null,
            };
    }

    /// <summary>
    /// XPath 4.0 §4.11.2: <c>$a = $b</c> may compare strings, and beside a truth value the other operand becomes one.
    /// </summary>
    private static bool ComparesNumbers(Expr expr) =>
        expr is ComparisonExpr { IsGeneral: true, Context.IsCompatible: true, Operands: [var a, var b] } comparison
        && a is not ComparisonExpr && b is not ComparisonExpr
        && (comparison.Operator > ComparisonOperator.NotEqual || a is not VariableExpr || b is not VariableExpr);

    private static Term? TermOf(Expr expr, EvaluatorFactory factory, int levels) => expr switch
    {
        LiteralExpr { Value.Only: { IsNumeric: true } number } => new Term(null, -1, number.ToDouble()),
        VariableExpr reference => new Term(null, factory.SlotOf(reference.Variable), 0),
        _ => Of(expr, factory, levels) is { } formula ? new Term(formula, -1, 0) : null,
    };

    /// <summary>An operand: a formula, or else a variable, or else a constant.</summary>
    internal readonly struct Term(Formula? formula, int slot, double constant)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double In(Sequence[] frame)
        {
            if (formula is not null)
                return formula.In(frame);
            if (slot < 0)
                return constant;
            Item item = frame[slot].Only;
            return item.IsDouble ? item.AsDouble : item.IsLong ? item.Bits : Parse(item);
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static double Parse(Item item)
        {
            ReadOnlySpan<char> text = item.Reference switch
            {
                string plain when item.Kind != ItemKind.AnyUri => plain,
                Trees.Tree { Annotations: null } tree => tree.TextOf((int)item.Bits),
                _ => [],
            };

            // What only later versions read as a number is left to the general evaluator.
            return DoubleText.ParseOrNaN(text, asVersion1: true);
        }
    }

    private sealed class Sum(Term left, Term right) : Formula(left, right)
    {
        protected override double In(Sequence[] frame) => _left.In(frame) + _right.In(frame);
    }

    private sealed class Difference(Term left, Term right) : Formula(left, right)
    {
        protected override double In(Sequence[] frame) => _left.In(frame) - _right.In(frame);
    }

    private sealed class Product(Term left, Term right) : Formula(left, right)
    {
        protected override double In(Sequence[] frame) => _left.In(frame) * _right.In(frame);
    }

    private sealed class Quotient(Term left, Term right) : Formula(left, right)
    {
        protected override double In(Sequence[] frame) => _left.In(frame) / _right.In(frame);
    }

    private sealed class Remainder(Term left, Term right) : Formula(left, right)
    {
        protected override double In(Sequence[] frame) => _left.In(frame) % _right.In(frame);
    }

    private sealed class Relation(ComparisonOperator op, Term left, Term right) : Formula(left, right)
    {
        private readonly double _ifLess = op.HoldsFor(order: -1) ? 1 : 0;
        private readonly double _ifEqual = op.HoldsFor(order: 0) ? 1 : 0;
        private readonly double _ifGreater = op.HoldsFor(order: 1) ? 1 : 0;

        protected override double In(Sequence[] frame)
        {
            double a = _left.In(frame), b = _right.In(frame);
            return a < b ? _ifLess : a > b ? _ifGreater : a == b ? _ifEqual : double.NaN;
        }
    }

    private sealed class Number(Formula formula, Evaluator general) : Evaluator
    {
        public override Sequence Evaluate(in Context context) => First(context);

        public override Item First(in Context context) =>
            formula.In(context.Slots) is not double.NaN and var number ? number : general.First(context);
    }

    private sealed class Truth(Formula formula, Evaluator general) : BooleanEvaluator
    {
        public override bool Test(in Context context) =>
            formula.In(context.Slots) is not double.NaN and var truth ? truth != 0 : general.Test(context);
    }
}
