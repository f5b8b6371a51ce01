namespace XPath.Core.Types.Operators;

/// <summary>The binary operators of XPath 4.0 §4.9.</summary>
internal enum ArithmeticOperator
{
    Add,
    Subtract,
    Multiply,
    Divide,
    IntegerDivide,
    Modulus,
}
