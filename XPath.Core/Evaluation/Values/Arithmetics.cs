using XPath.Core.Evaluation.Operators;
using XPath.Core.Model.Atomic;
using XPath.Core.Syntax;

namespace XPath.Core.Evaluation.Values;

/// <summary>Prepares the operands of arithmetic (XPath 4.0 §4.9).</summary>
internal abstract class ArithmeticEvaluator(bool isCompatible) : Evaluator
{
    /// <summary>The atomic value of an operand. In compatibility mode it is never absent, and numbers are doubles.</summary>
    protected Item ValueOf(Evaluator operand, in Context context)
    {
        if (isCompatible)
        {
            Item first = operand.First(context);
            return first.IsDouble ? first : first.IsLong ? (double)first.Bits : ToCompatible(first);
        }
        Sequence value = operand.Evaluate(context);
        return value.Only.IsLong || value.Only.IsDouble ? value.Only : Atomize(value);
    }

    private static Item ToCompatible(Item item)
    {
        item = item.IsNode ? item : Atomization.Atomize(item).First;
        return item.Kind is ItemKind.Duration or ItemKind.DateTime ? item : Compatibility.ToNumber(item);
    }

    private Item Atomize(Sequence value)
    {
        if (value.Only.IsNode && value.Only.AsNode.Kind < Trees.NodeKind.Comment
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
    : ArithmeticEvaluator(statics.IsCompatible)
{
    public override Sequence Evaluate(in Context context)
    {
        Item a = ValueOf(left, context), b = ValueOf(right, context);
        if (a.IsDouble && b.IsDouble)
        {
            switch (op)
            {
                case ArithmeticOperator.Add:
                    return a.AsDouble + b.AsDouble;
                case ArithmeticOperator.Subtract:
                    return a.AsDouble - b.AsDouble;
                case ArithmeticOperator.Multiply:
                    return a.AsDouble * b.AsDouble;
                case ArithmeticOperator.Divide:
                    return a.AsDouble / b.AsDouble;
            }
        }
        else if (a.IsLong && b.IsLong && a.Bits == (int)a.Bits && b.Bits == (int)b.Bits)
        {
            // Operands of 32 bits cannot overflow 64.
            switch (op)
            {
                case ArithmeticOperator.Add:
                    return a.Bits + b.Bits;
                case ArithmeticOperator.Subtract:
                    return a.Bits - b.Bits;
                case ArithmeticOperator.Multiply:
                    return a.Bits * b.Bits;
            }
        }
        return a.IsAbsent || b.IsAbsent ? default : Apply(a, b, context.Run);
    }

    public override Item First(in Context context) => Evaluate(context).Only;

    private Item Apply(Item a, Item b, Run run)
    {
        try
        {
            return Arithmetic.Apply(op, a, b, run.TimezoneFor(b), statics.KeepsEarlierResults);
        }
        catch (ProcessingException error) when (error.Locate(Location))
        {
            throw;
        }
    }
}

internal sealed class UnaryArithmetic(bool negates, Evaluator operand, bool isCompatible) : ArithmeticEvaluator(isCompatible)
{
    public override Sequence Evaluate(in Context context)
    {
        Item value = ValueOf(operand, context);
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
