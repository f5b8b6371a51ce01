using XPath.Core.Model.Atomic;
using XPath.Core.Text.Collations;
using XPath.Core.Types;
using XPath.Core.Types.Casting;
using XPath.Core.Types.Operators;

namespace XPath.Core.Evaluation.Values;

/// <summary>Compares atomic items: <c>fn:compare</c> (F&amp;O 4.0 §2.2.2) and the operators built on it.</summary>
/// <param name="collation">Orders strings.</param>
/// <param name="timezone">The implicit timezone, in minutes.</param>
/// <param name="promotesToDouble">
/// Gives the results of XPath 3.1, which promotes numbers to a common type and reads untyped text as a double.
/// </param>
internal readonly struct AtomicComparer(Collation collation, int timezone, bool promotesToDouble = false)
{
    public Collation Collation => collation;

    /// <summary>Whether two items are of one type family.</summary>
    public static bool CanCompare(Item left, Item right) =>
        left.IsStringLike ? right.IsStringLike
        : left.IsNumeric ? right.IsNumeric
        : left.Kind == right.Kind && (left.Kind == ItemKind.Binary || left.Type.Primitive == right.Type.Primitive);

    /// <summary>Negative, zero or positive. NaN equals itself and is the lowest number.</summary>
    public int Compare(Item left, Item right)
    {
        if (!CanCompare(left, right))
            throw ErrorCode.XPTY0004.Error($"Cannot compare {left} with {right}");
        return left.Kind switch
        {
            <= ItemKind.AnyUri => collation.Compare(left.AsText, right.AsText),
            <= ItemKind.Double => promotesToDouble ? ComparePromoted(left, right) : NumericOrder.Compare(left, right),
            ItemKind.Boolean => left.Bits.CompareTo(right.Bits),
            ItemKind.Duration => left.AsDuration.CompareTo(right.AsDuration),
            ItemKind.DateTime => left.AsDateTime.CompareTo(right.AsDateTime, timezone),
            ItemKind.Binary => left.AsBinary.AsSpan().SequenceCompareTo(right.AsBinary),
            _ => Compare(left.AsQName, right.AsQName),
        };
    }

    /// <summary>Contextual equality (F&amp;O 4.0 §2.2): never an error, and NaN equals itself.</summary>
    public bool AreEqual(Item left, Item right) => left.IsStringLike
        ? right.IsStringLike && collation.AreEqual(left.AsText, right.AsText)
        : CanCompare(left, right) && Compare(left, right) == 0;

    /// <summary>A value comparison (XPath 4.0 §4.11.1).</summary>
    public bool Value(ComparisonOperator op, Item left, Item right)
    {
        if (op <= ComparisonOperator.NotEqual && left.IsStringLike && right.IsStringLike)
            return collation.AreEqual(left.AsText, right.AsText) == (op == ComparisonOperator.Equal);
        int order = Compare(left, right);
        return left.IsNaN || right.IsNaN ? op == ComparisonOperator.NotEqual : op.HoldsFor(order);
    }

    /// <summary>One pair of a general comparison (§4.11.2).</summary>
    public bool General(ComparisonOperator op, Item left, Item right, NamespaceScope? namespaces)
    {
        if (left.Kind == ItemKind.Untyped && right.Kind is not (ItemKind.Untyped or ItemKind.String))
            left = CastLike(left, right, namespaces);
        else if (right.Kind == ItemKind.Untyped && left.Kind is not (ItemKind.Untyped or ItemKind.String))
            right = CastLike(right, left, namespaces);
        return Value(op, left, right);
    }

    /// <summary>One pair of a general comparison in XPath 1.0 compatibility mode (§4.11.2 steps 3 and 4).</summary>
    public bool Compatible(ComparisonOperator op, Item left, Item right)
    {
        if (op > ComparisonOperator.NotEqual || left.IsNumeric || right.IsNumeric)
            return op.Holds(AtomicCast.ToNumber(left), AtomicCast.ToNumber(right));
        return left.Kind == ItemKind.String || right.Kind == ItemKind.String
            ? Value(op, left.StringValue, right.StringValue)
            : General(op, left, right, null);
    }

    /// <summary>
    /// The number that a general comparison makes of untyped text, to compare it with a given number.
    /// </summary>
    public Item NumberLike(ReadOnlySpan<char> text, Item number)
    {
        if (!promotesToDouble && number.Kind <= ItemKind.Decimal && XsDecimal.TryParse(text, out XsDecimal exact))
            return exact.TryGetLong(out long whole) ? whole : Item.Decimal(exact);
        return !promotesToDouble && number.Kind == ItemKind.Float
            ? AtomicCast.FromText(text, AtomicType.Float)
            : AtomicCast.ToDouble(text);
    }

    /// <summary>A stand-in for an item. Items are contextually equal when their stand-ins are atomic-equal.</summary>
    public Item KeyOf(Item item) => item.Kind switch
    {
        <= ItemKind.AnyUri when !collation.IsCodepoint => collation.KeyOf(item.AsText),
        ItemKind.DateTime when item.AsDateTime.Timezone is null => item.AsDateTime.WithTimezone(timezone).ToItem(),
        ItemKind.Decimal when promotesToDouble => PromotedKey(item),
        _ => item,
    };

    /// <summary>
    /// In 3.1 the decimal 0.1 equals the double 0.1e0. No two decimals of up to 15 digits share a double, so these can
    /// stand as their doubles without becoming equal to one another.
    /// </summary>
    private static Item PromotedKey(Item number) =>
        number.AsDecimal.TryGetSmall(out long digits, out _) && Math.Abs((double)digits) < 1e15
            ? number.ToDouble()
            : number;

    private static int ComparePromoted(Item left, Item right) =>
        (left.Kind > right.Kind ? left.Kind : right.Kind) switch
        {
            ItemKind.Double => left.ToDouble().CompareTo(right.ToDouble()),
            ItemKind.Float => Arithmetic.ToFloat(left).CompareTo(Arithmetic.ToFloat(right)),
            _ => NumericOrder.Compare(left, right),
        };

    private static int Compare(QName left, QName right) => left == right ? 0
        : left.Namespace != right.Namespace ? Collation.Codepoint.Compare(left.Namespace, right.Namespace)
        : Collation.Codepoint.Compare(left.Local, right.Local);

    private Item CastLike(Item untyped, Item other, NamespaceScope? namespaces) => other.IsNumeric
        ? NumberLike(untyped.AsText, other)
        : AtomicCast.Cast(untyped, other.Type.Primitive, namespaces);
}
