namespace Xslt.Schemas.Datatypes;

/// <summary>The facets of which a type has at most one, named as their elements are (XSD 1.1 part 2 §4.3).</summary>
internal enum FacetKind
{
    Length,
    MinLength,
    MaxLength,
    TotalDigits,
    FractionDigits,
    MinInclusive,
    MinExclusive,
    MaxInclusive,
    MaxExclusive,
    WhiteSpace,
    ExplicitTimezone,
}

/// <summary>A facet with one value, which is a count, a bound or a keyword.</summary>
/// <param name="Kind">Which facet it is.</param>
/// <param name="Text">The value as it is written.</param>
/// <param name="Value">The value.</param>
/// <param name="IsFixed">Whether a restriction must keep that value.</param>
internal sealed record Facet(FacetKind Kind, string Text, Item Value, bool IsFixed)
{
    /// <summary>The names of the elements, in the order of <see cref="FacetKind"/>.</summary>
    public static readonly string[] Names =
    [
        "length", "minLength", "maxLength", "totalDigits", "fractionDigits", "minInclusive", "minExclusive",
        "maxInclusive", "maxExclusive", "whiteSpace", "explicitTimezone",
    ];

    /// <summary>Whether it belongs to a built-in type, whose values are checked when they are parsed.</summary>
    public bool IsBuiltIn { get; init; }

    public bool AllowsLength(long length) => Kind switch
    {
        FacetKind.Length => length == Value.Bits,
        FacetKind.MinLength => length >= Value.Bits,
        _ => length <= Value.Bits,
    };

    /// <summary>For any facet but those of length.</summary>
    public bool Allows(Item value) => Kind switch
    {
        FacetKind.TotalDigits => TotalDigits(value.AsDecimal) <= Value.Bits,
        FacetKind.FractionDigits => value.AsDecimal.Scale <= Value.Bits,
        FacetKind.MinInclusive => ValueOrder.Compare(value, Value) >= 0,
        FacetKind.MinExclusive => ValueOrder.Compare(value, Value) > 0,
        FacetKind.MaxInclusive => ValueOrder.Compare(value, Value) <= 0,
        FacetKind.MaxExclusive => ValueOrder.Compare(value, Value) < 0,
        FacetKind.ExplicitTimezone => Text == "optional" || value.AsDateTime.Timezone is null == (Text == "prohibited"),
        _ => true,
    };

    /// <summary>What it asks of a value, to follow "must".</summary>
    public string Demand => Kind switch
    {
        FacetKind.Length => $"have a length of {Text}",
        FacetKind.MinLength => $"have a length of at least {Text}",
        FacetKind.MaxLength => $"have a length of at most {Text}",
        FacetKind.TotalDigits => $"have at most {Text} digits",
        FacetKind.FractionDigits => $"have at most {Text} digits after the point",
        FacetKind.MinInclusive => $"be at least {Text}",
        FacetKind.MinExclusive => $"be more than {Text}",
        FacetKind.MaxInclusive => $"be at most {Text}",
        FacetKind.MaxExclusive => $"be less than {Text}",
        _ => Text == "required" ? "have a timezone" : "have no timezone",
    };

    public override string ToString() => $"{Names[(int)Kind]} {Text}";

    private static int TotalDigits(XsDecimal value)
    {
        if (!value.TryGetSmall(out long unscaled, out int scale))
            return Math.Max(XsDecimal.DigitsOf(value.Abs().Unscaled).Length, value.Scale);
        int digits = 0;
        for (; unscaled != 0; unscaled /= 10)
            digits++;
        return Math.Max(digits, scale);
    }
}
