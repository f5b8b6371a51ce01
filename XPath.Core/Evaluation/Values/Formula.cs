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
internal abstract class Formula : Evaluator
{
    /// <summary>Each level of a formula has a general evaluator too, so a tall one would cost much to build.</summary>
    private const int MostLevels = 8;

    /// <summary>Null within another formula, which is never asked for more than its number.</summary>
    private Evaluator? _general;

    /// <summary>An operand. Each kind is a type, so that each formula's code is made for its own operands.</summary>
    private interface ITerm
    {
        double In(Sequence[] frame);
    }

    private interface IOperator
    {
        static abstract double Apply(double a, double b);
    }

    private interface IRelation
    {
        static abstract bool Holds(double a, double b);
    }

    /// <summary>Makes the formula for one operator.</summary>
    private interface IMaker
    {
        static abstract Formula Of<TLeft, TRight>(TLeft left, TRight right)
            where TLeft : struct, ITerm
            where TRight : struct, ITerm;
    }

    /// <summary>
    /// An evaluator that tries a formula first if the expression is one, and otherwise the general one.
    /// </summary>
    public static Evaluator Before(Evaluator general, Expr expr, EvaluatorFactory factory)
    {
        general.Location = expr.Location;
        Formula? formula = Of(expr, factory, MostLevels);
        formula?._general = general;
        return formula ?? general;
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
        return (expr as ComparisonExpr)?.Operator switch
        {
            ComparisonOperator.Equal => Of<Comparing<Equal>>(left, right),
            ComparisonOperator.NotEqual => Of<Comparing<Unequal>>(left, right),
            ComparisonOperator.Less => Of<Comparing<Less>>(left, right),
            ComparisonOperator.Greater => Of<Comparing<Less>>(right, left),
            ComparisonOperator.LessOrEqual => Of<Comparing<AtMost>>(left, right),
            ComparisonOperator.GreaterOrEqual => Of<Comparing<AtMost>>(right, left),
            _ => ((ArithmeticExpr)expr).Operator switch
            {
                ArithmeticOperator.Add => Of<Computing<Sum>>(left, right),
                ArithmeticOperator.Subtract => Of<Computing<Difference>>(left, right),
                ArithmeticOperator.Multiply => Of<Computing<Product>>(left, right),
                ArithmeticOperator.Divide => Of<Computing<Quotient>>(left, right),
                ArithmeticOperator.Modulus => Of<Computing<Remainder>>(left, right),
                _ => null,
            },
        };
    }

    private static Formula Of<TMaker>(ITerm left, ITerm right)
        where TMaker : struct, IMaker
    {
        return left is Slot slot ? With(slot) : left is Fixed number ? With(number) : With((Inner)left);

        Formula With<TLeft>(TLeft first)
            where TLeft : struct, ITerm => right switch
            {
                Slot second => TMaker.Of(first, second),
                Fixed second => TMaker.Of(first, second),
                _ => TMaker.Of(first, (Inner)right),
            };
    }

    /// <summary>
    /// XPath 4.0 §4.11.2: <c>$a = $b</c> may compare strings, and beside a truth value the other operand becomes one.
    /// </summary>
    private static bool ComparesNumbers(Expr expr) =>
        expr is ComparisonExpr { IsGeneral: true, Context.IsCompatible: true, Operands: [var a, var b] } comparison
        && a is not ComparisonExpr && b is not ComparisonExpr
        && (comparison.Operator > ComparisonOperator.NotEqual || a is not VariableExpr || b is not VariableExpr);

    private static ITerm? TermOf(Expr expr, EvaluatorFactory factory, int levels) => expr switch
    {
        LiteralExpr { Value.Only: { IsNumeric: true } number } => new Fixed(number.ToDouble()),
        VariableExpr reference => new Slot(factory.SlotOf(reference.Variable)),
        _ => Of(expr, factory, levels) is { } formula ? new Inner(formula) : null,
    };

    private readonly struct Fixed(double value) : ITerm
    {
        public double In(Sequence[] frame) => value;
    }

    private readonly struct Inner(Formula formula) : ITerm
    {
        public double In(Sequence[] frame) => formula.In(frame);
    }

    private readonly struct Slot(int slot) : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double In(Sequence[] frame)
        {
            Item item = frame[slot].Only;
            return item.IsDouble ? item.AsDouble : item.IsLong ? item.Bits : Parse(item);
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static double Parse(Item item)
        {
            ReadOnlySpan<char> text = item.Holds<string>() ? (item.Kind == ItemKind.AnyUri ? [] : item.Text)
                : item.IsUntypedNode ? item.AsNode.Tree.TextOf((int)item.Bits)
                : [];

            // What only later versions read as a number is left to the general evaluator.
            return DoubleText.ParseOrNaN(text, asVersion1: true);
        }
    }

    private readonly struct Sum : IOperator
    {
        public static double Apply(double a, double b) => a + b;
    }

    private readonly struct Difference : IOperator
    {
        public static double Apply(double a, double b) => a - b;
    }

    private readonly struct Product : IOperator
    {
        public static double Apply(double a, double b) => a * b;
    }

    private readonly struct Quotient : IOperator
    {
        public static double Apply(double a, double b) => a / b;
    }

    private readonly struct Remainder : IOperator
    {
        public static double Apply(double a, double b) => a % b;
    }

    private readonly struct Equal : IRelation
    {
        public static bool Holds(double a, double b) => a == b;
    }

    private readonly struct Unequal : IRelation
    {
        public static bool Holds(double a, double b) => a != b;
    }

    private readonly struct Less : IRelation
    {
        public static bool Holds(double a, double b) => a < b;
    }

    private readonly struct AtMost : IRelation
    {
        public static bool Holds(double a, double b) => a <= b;
    }

    private readonly struct Computing<TOperator> : IMaker
        where TOperator : struct, IOperator
    {
        static Formula IMaker.Of<TLeft, TRight>(TLeft left, TRight right) =>
            new Operation<TOperator, TLeft, TRight>(left, right);
    }

    private readonly struct Comparing<TRelation> : IMaker
        where TRelation : struct, IRelation
    {
        static Formula IMaker.Of<TLeft, TRight>(TLeft left, TRight right) =>
            new Comparison<TRelation, TLeft, TRight>(left, right);
    }

    private sealed class Operation<TOperator, TLeft, TRight>(TLeft left, TRight right) : Formula
        where TOperator : struct, IOperator
        where TLeft : struct, ITerm
        where TRight : struct, ITerm
    {
        public override Sequence Evaluate(in Context context) =>
            In(context.Slots) is not double.NaN and var number ? number : _general!.Evaluate(context);

        public override Item First(in Context context) => Evaluate(context).Only;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        protected override double In(Sequence[] frame) => TOperator.Apply(left.In(frame), right.In(frame));
    }

    private sealed class Comparison<TRelation, TLeft, TRight>(TLeft left, TRight right) : Formula
        where TRelation : struct, IRelation
        where TLeft : struct, ITerm
        where TRight : struct, ITerm
    {
        public override Sequence Evaluate(in Context context) => Test(context);

        public override bool Test(in Context context)
        {
            double a = left.In(context.Slots), b = right.In(context.Slots);
            return double.IsNaN(a + b) ? _general!.Test(context) : TRelation.Holds(a, b);
        }

        protected override double In(Sequence[] frame)
        {
            double a = left.In(frame), b = right.In(frame);
            return double.IsNaN(a + b) ? double.NaN : TRelation.Holds(a, b) ? 1 : 0;
        }
    }
}
