using XPath.Core.Evaluation;
using XPath.Core.Model.Atomic;
using XPath.Core.Types;
using XPath.Core.Types.Casting;
using XPath.Core.Types.Operators;

namespace XPath.Core.Functions.Aggregates;

/// <summary>Adds up numbers or durations, for <c>fn:sum</c> and <c>fn:avg</c>.</summary>
internal sealed class Total(Run run) : AtomSink(run)
{
    /// <summary>No item until there has been one.</summary>
    public Item Sum { get; private set; }

    public long Count { get; private set; }

    /// <summary>Whether any text counts as the number that XPath 1.0 makes of it, which may be NaN.</summary>
    public bool IsOfVersion1 { get; init; }

    public override bool AcceptAll(Sequence items)
    {
        if (!items.IsRange)
            return base.AcceptAll(items);
        Count += items.Count - 1;
        return AcceptTyped(Item.Integer((items.First.AsInteger + items[items.Count - 1].AsInteger) * items.Count / 2));
    }

    protected override bool AcceptUntyped(ReadOnlySpan<char> text) =>
        AcceptTyped(IsOfVersion1 ? DoubleText.ParseOrNaN(text, asVersion1: true) : AtomicCast.ToDouble(text));

    protected override bool AcceptTyped(Item atom)
    {
        Count++;
        Sum = Sum.IsDouble && atom.IsDouble ? Sum.AsDouble + atom.AsDouble
            : SmallDecimals.Apply(ArithmeticOperator.Add, Sum, atom) is { IsPresent: true } small ? small
            : Add(atom);
        return true;
    }

    private Item Add(Item atom)
    {
        // That is the value of a comment or a processing instruction.
        if (IsOfVersion1 && atom.Kind == ItemKind.String)
            atom = DoubleText.ParseOrNaN(atom.AsText, asVersion1: true);
        if (!atom.IsNumeric && (atom.Kind != ItemKind.Duration || atom.Type.BuiltIn == AtomicType.Duration))
            throw ErrorCode.FORG0006.Error($"Only numbers, year-month and day-time durations add up, not {atom}");
        if (Sum.IsAbsent)
            return atom;
        return (atom.IsNumeric ? Sum.IsNumeric : Sum.Type == atom.Type)
            ? Arithmetic.Apply(ArithmeticOperator.Add, Sum, atom, timezone: 0)
            : throw ErrorCode.FORG0006.Error($"Cannot add {atom} to a total that is {Sum}");
    }
}
