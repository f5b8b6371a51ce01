using System.Runtime.CompilerServices;
using XPath.Core.Model.Atomic;
using XPath.Core.Syntax;
using XPath.Core.Types.Coercing;
using XPath.Core.Types.Operators;

namespace XPath.Core.Evaluation.Values;

/// <summary>Prepares the operands of arithmetic (XPath 4.0 §4.9).</summary>
internal abstract class ArithmeticEvaluator(StaticContext statics) : Evaluator
{
    private readonly bool _isCompatible = statics.IsCompatible;

    protected StaticContext Static => statics;

    public sealed override Item First(in Context context) => Evaluate(context).Only;

    /// <summary>
    /// The atomic value of an operand. In compatibility mode it is never absent, and numbers are doubles.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected Item Prepare(Sequence value)
    {
        Item item = value.Only;
        return item.IsDouble ? item
            : _isCompatible ? (item.IsLong || item.IsBoolean ? (double)item.Bits : ToCompatible(value.First))
            : item.Reference is AtomicCarrier ? item
            : Atomize(value);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Item ToCompatible(Item item)
    {
        if (item.IsUntypedNode || item.Reference is string)
            return DoubleText.ParseOrNaN(item.Text, statics.Tolerates(Tolerated.TextAsNumbers));
        item = Atomization.Atomize(item).First;
        return item.Kind is ItemKind.Duration or ItemKind.DateTime
            ? item
            : Compatibility.ToNumber(item, statics.Tolerates(Tolerated.TextAsNumbers));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Item Atomize(Sequence value)
    {
        if (value.Only.IsUntypedNode && value.Only.AsNode.Kind < Trees.NodeKind.Comment
            && DoubleText.TryParse(value.Only.Text, out double number))
        {
            return number;
        }
        Sequence atomic = Atomization.Atomize(value);
        return atomic.IsMultiple
            ? throw ErrorCode.XPTY0004.Error($"An operand of arithmetic must be one value, but is {atomic}", Location)
            : atomic.Only;
    }
}

internal sealed class BinaryArithmetic(ArithmeticOperator op, Evaluator left, Evaluator right, StaticContext statics)
    : ArithmeticEvaluator(statics), IFallible
{
    private readonly Inlined _left = new(left);
    private readonly Inlined _right = new(right);

    /// <summary>Kept small: until it is optimised, all its locals are on the stack at each level of a recursion.</summary>
    public override Sequence Evaluate(in Context context) =>
        Compute(Prepare(_left.Evaluate(context)), Prepare(_right.Evaluate(context)), context);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Sequence Compute(Item a, Item b, in Context context)
    {
        if (a.IsDouble && b.IsDouble && op <= ArithmeticOperator.Divide)
        {
            double x = a.AsDouble, y = b.AsDouble;
            return op == ArithmeticOperator.Add ? x + y
                : op == ArithmeticOperator.Subtract ? x - y
                : op == ArithmeticOperator.Multiply ? x * y
                : x / y;
        }

        // Operands of 32 bits cannot overflow 64.
        if (a.IsLong && b.IsLong && a.Bits == (int)a.Bits && b.Bits == (int)b.Bits && op <= ArithmeticOperator.Multiply)
        {
            return op == ArithmeticOperator.Add ? a.Bits + b.Bits
                : op == ArithmeticOperator.Subtract ? a.Bits - b.Bits
                : a.Bits * b.Bits;
        }
        return SmallDecimals.Apply(op, a, b) is { IsPresent: true } small ? small : Apply(a, b, context.Run);
    }

    public Sequence Attempt(in Context context, out ProcessingException? failure)
    {
        Item a = Prepare(_left.Evaluate(context)), b = Prepare(_right.Evaluate(context));
        failure = Arithmetic.DividesByZero(op, a, b) ? Arithmetic.DivisionByZero() : null;
        failure?.Locate(Location);
        return failure is null ? Apply(a, b, context.Run) : default;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Item Apply(Item a, Item b, Run run)
    {
        try
        {
            return a.IsAbsent || b.IsAbsent
                ? default
                : Arithmetic.Apply(op, a, b, run.TimezoneFor(b), Static.KeepsEarlierResults);
        }
        catch (ProcessingException error) when (error.Locate(Location))
        {
            throw;
        }
    }
}

internal sealed class UnaryArithmetic(bool negates, Evaluator operand, StaticContext statics)
    : ArithmeticEvaluator(statics)
{
    public override Sequence Evaluate(in Context context)
    {
        Item value = Prepare(operand.Evaluate(context));
        try
        {
            return value.IsAbsent ? default : negates ? Arithmetic.Negate(value) : Arithmetic.Plus(value);
        }
        catch (ProcessingException error) when (error.Locate(Location))
        {
            throw;
        }
    }
}
