using XPath.Core.Types.Casting;

namespace Xslt.Schemas.Datatypes;

/// <summary>Which facets a type can have, and those that the built-in types have (XSD 1.1 part 2 §3.3, §3.4).</summary>
internal static class BuiltInFacets
{
    /// <summary>Whether the facet with a local name can restrict a type (§4.1.5).</summary>
    public static bool IsApplicable(string facet, SchemaType type)
    {
        ItemKind kind = type.Variety == Variety.Atomic ? ((AtomicType)type.ItemType!).Kind : ItemKind.Absent;
        bool isList = type.Variety == Variety.List;
        return (isList || type.Variety == Variety.Union || kind != ItemKind.Absent) && facet switch
        {
            "pattern" or "assertion" => true,
            "enumeration" => kind != ItemKind.Boolean,
            "whiteSpace" => type.Variety != Variety.Union,
            "length" or "minLength" or "maxLength" =>
                isList || kind is ItemKind.String or ItemKind.AnyUri or ItemKind.Binary or ItemKind.QName,
            "totalDigits" or "fractionDigits" => kind is ItemKind.Integer or ItemKind.Decimal,
            "explicitTimezone" => kind == ItemKind.DateTime,
            _ => kind is (>= ItemKind.Integer and <= ItemKind.Double) or ItemKind.Duration or ItemKind.DateTime,
        };
    }

    /// <summary>The facets of a built-in type, or of a list or union that is no restriction.</summary>
    public static FacetSet Of(SchemaType type)
    {
        List<Facet> facets = [];
        var atomic = type.Variety == Variety.Atomic ? (AtomicType)type.ItemType! : null;
        if (atomic?.Kind == ItemKind.String)
        {
            bool isToken = atomic.DerivesFrom(AtomicType.Token);
            Add(FacetKind.WhiteSpace, isToken ? "collapse" : atomic == AtomicType.String ? "preserve" : "replace");
        }
        else if (type.Variety == Variety.List || atomic?.Kind > ItemKind.String)
        {
            Add(FacetKind.WhiteSpace, "collapse", isFixed: true);
        }

        if (type.Variety == Variety.List && BuiltInTypes.IsNonEmptyList(type))
            Add(FacetKind.MinLength, "1");
        if (atomic == AtomicType.DateTimeStamp)
            Add(FacetKind.ExplicitTimezone, "required", isFixed: true);
        if (atomic?.Kind == ItemKind.Integer)
        {
            (string? least, string? most) = RangeOf(type.Name.Local);
            Add(FacetKind.FractionDigits, "0", isFixed: true);
            Add(FacetKind.MinInclusive, least);
            Add(FacetKind.MaxInclusive, most);
        }
        return new FacetSet([.. facets], type.Variety == Variety.List);

        void Add(FacetKind kind, string? text, bool isFixed = false)
        {
            if (text is null)
                return;
            Item value = kind >= FacetKind.WhiteSpace ? text : AtomicCast.FromText(text, AtomicType.Integer);
            facets.Add(new Facet(kind, text, value, isFixed) { IsBuiltIn = true });
        }
    }

    private static (string? Least, string? Most) RangeOf(string integerType) => integerType switch
    {
        "nonPositiveInteger" => (null, "0"),
        "negativeInteger" => (null, "-1"),
        "nonNegativeInteger" => ("0", null),
        "positiveInteger" => ("1", null),
        "long" => ("-9223372036854775808", "9223372036854775807"),
        "int" => ("-2147483648", "2147483647"),
        "short" => ("-32768", "32767"),
        "byte" => ("-128", "127"),
        "unsignedLong" => ("0", "18446744073709551615"),
        "unsignedInt" => ("0", "4294967295"),
        "unsignedShort" => ("0", "65535"),
        "unsignedByte" => ("0", "255"),
        _ => (null, null),
    };
}
