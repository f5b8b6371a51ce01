using static Xslt.Schemas.Datatypes.FacetKind;

namespace Xslt.Schemas.Datatypes;

/// <summary>
/// How a facet must agree with the others of its type and with those of the base (XSD 1.1 part 2 §4.3).
/// </summary>
internal static class FacetRules
{
    /// <summary>In any one type, the first is at most the second, or below it.</summary>
    private static readonly (FacetKind Low, FacetKind High, bool MayBeEqual)[] Orders =
    [
        (MinLength, MaxLength, true), (MinLength, Length, true), (Length, MaxLength, true),
        (FractionDigits, TotalDigits, true), (MinInclusive, MaxInclusive, true), (MinExclusive, MaxExclusive, true),
        (MinInclusive, MaxExclusive, false), (MinExclusive, MaxInclusive, false),
    ];

    /// <summary>No one restriction has both.</summary>
    private static readonly (FacetKind One, FacetKind Other)[] Rivals =
        [(MinInclusive, MinExclusive), (MaxInclusive, MaxExclusive)];

    /// <summary>Says what is wrong with a facet of a restriction, or null if nothing is.</summary>
    /// <param name="facet">The facet.</param>
    /// <param name="own">All those that the restriction states.</param>
    /// <param name="all">Those together with the ones that it inherits.</param>
    /// <param name="inherited">Those of the base type.</param>
    public static string? Check(Facet facet, List<Facet> own, FacetSet all, FacetSet inherited)
    {
        Facet? old = inherited[facet.Kind];
        bool isChanged = old is null || !ValueEquality.AreEqual(old.Value, facet.Value);
        if (old is not null && isChanged && (old.IsFixed || !Narrows(facet, old, all, inherited)))
            return $"{facet} does not restrict the base type, which has {(old.IsFixed ? "the fixed " : "")}{old}";
        if (facet.Kind is MinLength or MaxLength && isChanged && all[Length] is { } length)
            return $"A type cannot have both {length} and {facet}";
        foreach ((FacetKind one, FacetKind other) in Rivals)
        {
            if (facet.Kind == one && own.Find(rival => rival.Kind == other) is { } rival)
                return $"A restriction cannot have both {facet} and {rival}";
        }

        foreach ((FacetKind low, FacetKind high, bool mayBeEqual) in Orders)
        {
            if ((facet.Kind == low || facet.Kind == high) && all[low] is { } least && all[high] is { } most
                && ValueOrder.Compare(least.Value, most.Value) >= (mayBeEqual ? 1 : 0))
                return $"{least} contradicts {most}";
        }
        return null;
    }

    /// <summary>A bound needs no rule here, as it must be a value of the base type.</summary>
    private static bool Narrows(Facet facet, Facet old, FacetSet all, FacetSet inherited) => facet.Kind switch
    {
        Length => false,
        MinLength => facet.Value.Bits > old.Value.Bits,
        MaxLength or TotalDigits or FractionDigits => facet.Value.Bits < old.Value.Bits,
        FacetKind.WhiteSpace => all.WhiteSpace > inherited.WhiteSpace,
        ExplicitTimezone => old.Text == "optional",
        _ => true,
    };
}
