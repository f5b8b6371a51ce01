using XPath.Core.Model.Atomic;
using XPath.Core.Types.Casting;

namespace XPath.Core.Types.Operators;

/// <summary>
/// The arithmetic operators on atomic items (XPath 4.0 §4.9), and their rules for numbers (F&amp;O 4.0 §4.2).
/// </summary>
internal static class Arithmetic
{
    /// <summary>The timezone is the implicit one, in minutes. The flag asks for the results of XPath 3.1.</summary>
    public static Item Apply(ArithmeticOperator op, Item left, Item right, int timezone, bool isEarlier = false)
    {
        if (left.IsLong && right.IsLong && OnLongs(op, left.Bits, right.Bits) is { IsPresent: true } small)
            return small;
        (left, right) = (Prepare(left), Prepare(right));
        if (!left.IsNumeric || !right.IsNumeric)
        {
            return TemporalArithmetic.Apply(op, left, right, timezone, isEarlier) is { IsPresent: true } result
                ? result
                : throw ErrorCode.XPTY0004.Error($"The operator '{Symbol(op)}' cannot take {left} and {right}");
        }
        ItemKind common = left.Kind > right.Kind ? left.Kind : right.Kind;
        return common switch
        {
            ItemKind.Double => OnDoubles(op, left.ToDouble(), right.ToDouble()),
            ItemKind.Float => OnFloats(op, ToFloat(left), ToFloat(right)),
            _ => OnDecimals(op, left.AsDecimal, right.AsDecimal, common == ItemKind.Integer),
        };
    }

    public static Item Negate(Item operand)
    {
        operand = Number(operand, '-');
        return operand.Kind switch
        {
            ItemKind.Double => -operand.AsDouble,
            ItemKind.Float => Item.Float(-(float)operand.AsDouble),
            ItemKind.Decimal => Item.Decimal(-operand.AsDecimal),
            _ => (-operand.AsDecimal).ToIntegerItem(),
        };
    }

    public static Item Plus(Item operand) => Number(operand, '+');

    /// <summary>The operator as XPath writes it.</summary>
    public static string Symbol(ArithmeticOperator op) => op switch
    {
        ArithmeticOperator.Add => "+",
        ArithmeticOperator.Subtract => "-",
        ArithmeticOperator.Multiply => "*",
        ArithmeticOperator.Divide => "div",
        ArithmeticOperator.IntegerDivide => "idiv",
        _ => "mod",
    };

    /// <summary>A number that is not a double, promoted to <c>xs:float</c>.</summary>
    public static float ToFloat(Item number) =>
        number.Kind == ItemKind.Float ? (float)number.AsDouble : number.AsDecimal.ToFloat();

    /// <summary>Whether the operands are numbers for which the operator gives <see cref="DivisionByZero"/>.</summary>
    public static bool DividesByZero(ArithmeticOperator op, Item left, Item right) =>
        op >= ArithmeticOperator.Divide && left.IsNumeric && right.IsNumeric
        && (right.Kind < ItemKind.Float ? right.AsDecimal.Sign == 0 : right.AsDouble == 0)
        && (op == ArithmeticOperator.IntegerDivide || (left.Kind < ItemKind.Float && right.Kind < ItemKind.Float));

    public static ProcessingException DivisionByZero() => ErrorCode.FOAR0001.Error("Division by zero");

    private static Item Prepare(Item operand) =>
        operand.Kind == ItemKind.Untyped ? AtomicCast.ToDouble(operand.AsText) : operand;

    private static Item Number(Item operand, char symbol) => Prepare(operand) is { IsNumeric: true } number
        ? number
        : throw ErrorCode.XPTY0004.Error($"The unary operator '{symbol}' needs a number, not {operand}");

    /// <summary>No item where the result needs more than 64 bits, a fraction or an error.</summary>
    private static Item OnLongs(ArithmeticOperator op, long a, long b) => op switch
    {
        ArithmeticOperator.Add when ((a ^ (a + b)) & (b ^ (a + b))) >= 0 => a + b,
        ArithmeticOperator.Subtract when ((a ^ b) & (a ^ (a - b))) >= 0 => a - b,
        ArithmeticOperator.Multiply when Math.BigMul(a, b, out long low) == low >> 63 => low,
        ArithmeticOperator.Divide when b > 0 && a % b == 0 => Item.Decimal(a / b),
        ArithmeticOperator.IntegerDivide when b > 0 => a / b,
        ArithmeticOperator.Modulus when b > 0 => a % b,
        _ => Item.Absent,
    };

    private static Item OnDecimals(ArithmeticOperator op, XsDecimal a, XsDecimal b, bool areIntegers)
    {
        XsDecimal result = op switch
        {
            ArithmeticOperator.Add => a + b,
            ArithmeticOperator.Subtract => a - b,
            ArithmeticOperator.Multiply => a * b,
            _ when b.Sign == 0 => throw DivisionByZero(),
            ArithmeticOperator.Divide => a / b,
            ArithmeticOperator.IntegerDivide => a.Divide(b, 0, RoundingMode.TowardZero),
            _ => a % b,
        };
        return op == ArithmeticOperator.IntegerDivide || (areIntegers && op != ArithmeticOperator.Divide)
            ? result.ToIntegerItem()
            : Item.Decimal(result);
    }

    private static Item OnDoubles(ArithmeticOperator op, double a, double b) => op switch
    {
        ArithmeticOperator.Add => a + b,
        ArithmeticOperator.Subtract => a - b,
        ArithmeticOperator.Multiply => a * b,
        ArithmeticOperator.Divide => a / b,
        ArithmeticOperator.IntegerDivide => WholeQuotient(a / b, b),
        _ => a % b,
    };

    /// <summary>
    /// A double holds over twice a float's digits, so rounding its result again gives the float result.
    /// </summary>
    private static Item OnFloats(ArithmeticOperator op, float a, float b) => op == ArithmeticOperator.IntegerDivide
        ? WholeQuotient(a / b, b)
        : Item.Float((float)OnDoubles(op, a, b).AsDouble);

    private static Item WholeQuotient(double quotient, double divisor) =>
        divisor == 0 ? throw DivisionByZero()
        : double.IsFinite(quotient) ? XsDecimal.FromDouble(Math.Truncate(quotient)).ToIntegerItem()
        : throw ErrorCode.FOAR0002.Error(
            $"The quotient of 'idiv' is {DoubleText.Format(quotient)}, which is no integer");
}
