using XPath.Core.Evaluation;
using XPath.Core.Evaluation.Values;
using XPath.Core.Text.Collations;
using XPath.Core.Types;
using XPath.Core.Types.Casting;

namespace XPath.Core.Functions.Aggregates;

/// <summary>Finds the greatest item if the sign is 1, and the least if it is -1.</summary>
internal sealed class Extreme(Run run, Collation collation, int sign) : AtomSink(run)
{
    private ItemKind _widest;

    /// <summary>No item until there has been one.</summary>
    public Item Found { get; private set; }

    /// <summary>The result in XPath 3.1, which first promoted all the items to a common type.</summary>
    public Item Promoted => _widest switch
    {
        ItemKind.Double => Found.ToDouble(),
        ItemKind.Float => AtomicCast.Cast(Found, AtomicType.Float),
        ItemKind.String when Found.Kind == ItemKind.AnyUri => Found.AsString,
        _ => Found,
    };

    public override bool AcceptAll(Sequence items) =>
        items.IsRange ? AcceptTyped(items.First) && AcceptTyped(items.Last) : base.AcceptAll(items);

    protected override bool AcceptUntyped(ReadOnlySpan<char> text) => AcceptTyped(AtomicCast.ToDouble(text));

    protected override bool AcceptTyped(Item atom)
    {
        if (atom.Kind > _widest && atom.Kind != ItemKind.AnyUri)
            _widest = atom.Kind;
        if (Found.IsAbsent || IsBeyond(atom))
            Found = atom;
        return true;
    }

    /// <summary>NaN is beyond every number, in either direction.</summary>
    private bool IsBeyond(Item atom)
    {
        if (atom.IsDouble && Found.IsDouble)
            return double.IsNaN(atom.AsDouble) || atom.AsDouble * sign > Found.AsDouble * sign;
        var comparer = new AtomicComparer(collation, Run.TimezoneFor(atom));
        return AtomicComparer.CanCompare(atom, Found)
            ? !Found.IsNaN && (atom.IsNaN || Math.Sign(comparer.Compare(atom, Found)) == sign)
            : throw ErrorCode.FORG0006.Error($"Cannot compare {atom} with {Found}");
    }
}
