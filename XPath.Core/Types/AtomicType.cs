using XPath.Core.Types.Schemas;

namespace XPath.Core.Types;

/// <summary>An atomic type of XSD 1.1, and its place in the hierarchy (XDM 4.0 §4).</summary>
internal sealed class AtomicType : ItemType
{
    private static readonly Dictionary<string, AtomicType> ByName = [];

    public static readonly AtomicType AnyAtomic = new("anyAtomicType", null);
    public static readonly AtomicType Error = new("error", null);
    public static readonly AtomicType UntypedAtomic = new("untypedAtomic", AnyAtomic, ItemKind.Untyped);
    public static readonly AtomicType String = new("string", AnyAtomic, ItemKind.String);
    public static readonly AtomicType AnyUri = new("anyURI", AnyAtomic, ItemKind.AnyUri);
    public static readonly AtomicType Boolean = new("boolean", AnyAtomic, ItemKind.Boolean);
    public static readonly AtomicType Decimal = new("decimal", AnyAtomic, ItemKind.Decimal);
    public static readonly AtomicType Float = new("float", AnyAtomic, ItemKind.Float);
    public static readonly AtomicType Double = new("double", AnyAtomic, ItemKind.Double);
    public static readonly AtomicType Duration = new("duration", AnyAtomic, ItemKind.Duration);
    public static readonly AtomicType DateTime = new("dateTime", AnyAtomic, ItemKind.DateTime);
    public static readonly AtomicType Date = new("date", AnyAtomic, ItemKind.DateTime);
    public static readonly AtomicType Time = new("time", AnyAtomic, ItemKind.DateTime);
    public static readonly AtomicType GYearMonth = new("gYearMonth", AnyAtomic, ItemKind.DateTime);
    public static readonly AtomicType GYear = new("gYear", AnyAtomic, ItemKind.DateTime);
    public static readonly AtomicType GMonthDay = new("gMonthDay", AnyAtomic, ItemKind.DateTime);
    public static readonly AtomicType GMonth = new("gMonth", AnyAtomic, ItemKind.DateTime);
    public static readonly AtomicType GDay = new("gDay", AnyAtomic, ItemKind.DateTime);
    public static readonly AtomicType HexBinary = new("hexBinary", AnyAtomic, ItemKind.Binary);
    public static readonly AtomicType Base64Binary = new("base64Binary", AnyAtomic, ItemKind.Binary);
    public static readonly AtomicType QName = new("QName", AnyAtomic, ItemKind.QName);
    public static readonly AtomicType Notation = new("NOTATION", AnyAtomic, ItemKind.QName);
    public static readonly AtomicType Integer = new("integer", Decimal, ItemKind.Integer);
    public static readonly AtomicType NonPositiveInteger = new("nonPositiveInteger", Integer);
    public static readonly AtomicType NegativeInteger = new("negativeInteger", NonPositiveInteger);
    public static readonly AtomicType Long = new("long", Integer);
    public static readonly AtomicType Int = new("int", Long);
    public static readonly AtomicType Short = new("short", Int);
    public static readonly AtomicType Byte = new("byte", Short);
    public static readonly AtomicType NonNegativeInteger = new("nonNegativeInteger", Integer);
    public static readonly AtomicType PositiveInteger = new("positiveInteger", NonNegativeInteger);
    public static readonly AtomicType UnsignedLong = new("unsignedLong", NonNegativeInteger);
    public static readonly AtomicType UnsignedInt = new("unsignedInt", UnsignedLong);
    public static readonly AtomicType UnsignedShort = new("unsignedShort", UnsignedInt);
    public static readonly AtomicType UnsignedByte = new("unsignedByte", UnsignedShort);
    public static readonly AtomicType NormalizedString = new("normalizedString", String);
    public static readonly AtomicType Token = new("token", NormalizedString);
    public static readonly AtomicType Language = new("language", Token);
    public static readonly AtomicType NmToken = new("NMTOKEN", Token);
    public static readonly AtomicType XmlName = new("Name", Token);
    public static readonly AtomicType NCName = new("NCName", XmlName);
    public static readonly AtomicType Id = new("ID", NCName);
    public static readonly AtomicType IdRef = new("IDREF", NCName);
    public static readonly AtomicType Entity = new("ENTITY", NCName);
    public static readonly AtomicType YearMonthDuration = new("yearMonthDuration", Duration);
    public static readonly AtomicType DayTimeDuration = new("dayTimeDuration", Duration);
    public static readonly AtomicType DateTimeStamp = new("dateTimeStamp", DateTime);

    private readonly string _localName;

    private AtomicType(string localName, AtomicType? baseType, ItemKind? kind = null)
    {
        _localName = localName;
        Base = baseType;
        Kind = kind ?? baseType?.Kind ?? ItemKind.Absent;
        Primitive = baseType?.Base is null ? this : baseType.Primitive;
        Carrier = new AtomicCarrier(Kind, this);
        Families = localName switch
        {
            "anyAtomicType" => ItemFamilies.Atomic,
            "error" => ItemFamilies.None,
            "decimal" => ItemFamilies.Decimal | ItemFamilies.Integer,
            _ => (ItemFamilies)(1 << (int)Kind),
        };
        BuiltIn = this;
        ByName[localName] = this;
    }

    /// <summary>A type that a schema defines.</summary>
    public AtomicType(SchemaType definition)
    {
        var baseType = (AtomicType)definition.Base!.ItemType!;
        (_localName, Name, Definition) = (definition.Name.Local, definition.Name, definition);
        (Base, Primitive, BuiltIn) = (baseType, baseType.Primitive, baseType.BuiltIn);
        (Kind, Families) = (baseType.Kind, baseType.Families);
        Carrier = new AtomicCarrier(Kind, this);
    }

    /// <summary>Null for a built-in type.</summary>
    public SchemaType? Definition { get; }

    /// <summary>The nearest built-in type that this is or derives from.</summary>
    public AtomicType BuiltIn { get; }

    public QName Name => field ??= Model.Naming.QName.Of("xs", Namespaces.Schema, _localName);

    /// <summary>Null for <c>xs:anyAtomicType</c> and <c>xs:error</c>.</summary>
    public AtomicType? Base { get; }

    /// <summary>The primitive type that this is or derives from: <c>xs:decimal</c> for the integer types.</summary>
    public AtomicType Primitive { get; }

    /// <summary>How an item with exactly this type is held.</summary>
    public ItemKind Kind { get; }

    /// <summary>The reference of an item of this type whose value fits in its bits.</summary>
    public AtomicCarrier Carrier { get; }

    public override ItemFamilies Families { get; }

    public static IEnumerable<QName> BuiltInNames => ByName.Values.Select(type => type.Name);

    /// <summary>The built-in atomic type with this name, or null.</summary>
    public static AtomicType? Named(QName name) =>
        name.Namespace == Namespaces.Schema ? ByName.GetValueOrDefault(name.Local) : null;

    /// <summary>Whether this is the other type or a restriction of it.</summary>
    public bool DerivesFrom(AtomicType other)
    {
        for (AtomicType? type = this; type is not null; type = type.Base)
        {
            if (type == other)
                return true;
        }
        return other.Definition is not null && Definition?.DerivesFrom(other.Definition) == true;
    }

    public override bool Matches(Item item) => item.IsAtomic && item.Type.DerivesFrom(this);

    public override string ToString() => Definition?.ToString() ?? "xs:" + _localName;
}
