using XPath.Core.Model.Atomic;
using XPath.Core.Syntax;
using XPath.Core.Types.Casting;

namespace Xslt.Runtime.Numbering;

/// <summary>The place marker that <c>xsl:number/@value</c> gives (§12.2).</summary>
internal sealed class SuppliedNumbers(Evaluator value, StaticContext site) : Evaluator
{
    public override Sequence Evaluate(in Context context)
    {
        Sequence values = Atomization.Atomize(value.Evaluate(context));
        if (site.IsCompatible)
            return values.IsEmpty ? double.NaN : (Sequence)ToInteger(values.First);
        if (values.IsSingle)
            return ToInteger(values.Only);

        ItemList numbers = ItemList.Rent();
        foreach (Item item in values)
            numbers.Add(ToInteger(item));
        return numbers.Finish();
    }

    private Item ToInteger(Item item)
    {
        // An integer is kept as it is, since a double would lose the last digits of a long one.
        if (item.Kind == ItemKind.Integer && item.AsClampedLong >= 0)
            return item;

        double number = AtomicCast.ToNumber(item), whole = Math.Floor(number);
        double rounded = number - whole >= 0.5 ? whole + 1 : whole;
        if (double.IsFinite(rounded) && rounded >= 0)
            return XsDecimal.FromDouble(rounded).ToIntegerItem();
        if (site.Tolerates(Tolerated.NumbersAsText))
            return DoubleText.FormatAsVersion1(number);
        return site.IsCompatible
            ? (double.IsFinite(rounded) ? rounded : double.NaN)
            : throw ErrorCode.XTDE0980.Error($"xsl:number needs numbers from 0 up, but is given {item}", Location);
    }
}
