namespace XPath.Core.Model.Atomic;

/// <summary>The total order of numbers: by exact value, with NaN first (F&amp;O 4.0 §2.2.2 rule 2).</summary>
internal static class NumericOrder
{
    public static int Compare(Item left, Item right)
    {
        if (left.IsLong && right.IsLong)
            return left.Bits.CompareTo(right.Bits);
        if (left.Kind >= ItemKind.Float)
            return right.Kind >= ItemKind.Float
                ? left.AsDouble.CompareTo(right.AsDouble)
                : Compare(left.AsDouble, right);
        return right.Kind >= ItemKind.Float
            ? -Compare(right.AsDouble, left)
            : left.AsDecimal.CompareTo(right.AsDecimal);
    }

    /// <summary>
    /// Rounding to a double keeps order, so exact values are needed only where the doubles are equal.
    /// </summary>
    private static int Compare(double left, Item right)
    {
        if (!double.IsFinite(left))
            return left > 0 ? 1 : -1;
        int order = left.CompareTo(right.ToDouble());
        return order != 0 ? order : XsDecimal.FromDouble(left).CompareTo(right.AsDecimal);
    }
}
