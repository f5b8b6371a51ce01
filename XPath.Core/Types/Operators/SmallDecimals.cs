using XPath.Core.Model.Atomic;

namespace XPath.Core.Types.Operators;

/// <summary>
/// Sums and products of the decimals that an item holds in its 64 bits, as nearly all amounts are. They stay in
/// registers, where the general operators pass an <see cref="XsDecimal"/> through memory at each step.
/// </summary>
internal static class SmallDecimals
{
    /// <summary>No item unless both are small and one is a decimal, and the operator gives a small result.</summary>
    public static Item Apply(ArithmeticOperator op, Item left, Item right)
    {
        if (left.Reference is not AtomicCarrier { Value: null, Kind: ItemKind.Integer or ItemKind.Decimal } first
            || right.Reference is not AtomicCarrier { Value: null, Kind: ItemKind.Integer or ItemKind.Decimal } second
            || (first.Kind == ItemKind.Integer && second.Kind == ItemKind.Integer))
        {
            return Item.Absent;
        }
        return op switch
        {
            ArithmeticOperator.Add => Add(left.Bits, first.Scale, right.Bits, second.Scale),
            ArithmeticOperator.Subtract when right.Bits != long.MinValue =>
                Add(left.Bits, first.Scale, -right.Bits, second.Scale),
            ArithmeticOperator.Multiply when first.Scale + second.Scale <= XsDecimal.LargestSmallScale
                && XsDecimal.TryMultiply(left.Bits, right.Bits, out long product) =>
                Item.Decimal(product, first.Scale + second.Scale),
            _ => Item.Absent,
        };
    }

    private static Item Add(long a, int scaleOfA, long b, int scaleOfB)
    {
        if (scaleOfA > scaleOfB)
            (a, scaleOfA, b, scaleOfB) = (b, scaleOfB, a, scaleOfA);
        return XsDecimal.TryMultiply(a, XsDecimal.Powers[scaleOfB - scaleOfA], out long wide)
            && ((wide ^ (wide + b)) & (b ^ (wide + b))) >= 0
                ? Item.Decimal(wide + b, scaleOfB)
                : Item.Absent;
    }
}
