using System.Numerics;
using System.Runtime.CompilerServices;

namespace XPath.Core.Types.Operators;

/// <summary>The relations that value and general comparisons test (XPath 4.0 §4.11).</summary>
internal enum ComparisonOperator
{
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

internal static class ComparisonOperators
{
    /// <summary>Whether the relation holds between two numbers. NaN is unequal to everything and has no order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Holds<T>(this ComparisonOperator op, T left, T right)
        where T : IComparisonOperators<T, T, bool> => op switch
        {
            ComparisonOperator.Equal => left == right,
            ComparisonOperator.NotEqual => left != right,
            ComparisonOperator.Less => left < right,
            ComparisonOperator.LessOrEqual => left <= right,
            ComparisonOperator.Greater => left > right,
            _ => left >= right,
        };

    /// <summary>Whether the relation holds between two values that compare with this sign.</summary>
    public static bool HoldsFor(this ComparisonOperator op, int order) => op.Holds(order, 0);
}
