using XPath.Core.Trees;

namespace XPath.Core.Types;

/// <summary>The schema types that are always in scope (XPath 4.0 §3.5), by name.</summary>
internal static class BuiltInTypes
{
    private static readonly ListType NmTokens = new("NMTOKENS", AtomicType.NmToken);
    private static readonly ListType IdRefs = new("IDREFS", AtomicType.IdRef);
    private static readonly ListType Entities = new("ENTITIES", AtomicType.Entity);

    public static QName AnyType { get; } = QName.Of("xs", Namespaces.Schema, "anyType");

    public static QName AnySimpleType { get; } = QName.Of("xs", Namespaces.Schema, "anySimpleType");

    private static QName Untyped { get; } = QName.Of("xs", Namespaces.Schema, "untyped");

    /// <summary>The atomic, union or list type with this name, or null.</summary>
    public static ItemType? Find(QName name) => name.Namespace != Namespaces.Schema ? null : name.Local switch
    {
        "numeric" => ChoiceType.Numeric,
        "NMTOKENS" => NmTokens,
        "IDREFS" => IdRefs,
        "ENTITIES" => Entities,
        _ => AtomicType.Named(name),
    };

    public static bool IsSchemaType(QName name) =>
        Find(name) is not null || name == AnyType || name == AnySimpleType || name == Untyped;

    /// <summary>The type annotation of an element or attribute that was not validated.</summary>
    public static QName AnnotationOf(NodeKind? kind) =>
        kind == NodeKind.Element ? Untyped : AtomicType.UntypedAtomic.Name;

    /// <summary>The base type of a built-in schema type. Null for <c>xs:anyType</c>.</summary>
    public static QName? BaseOf(QName name) => Find(name) switch
    {
        AtomicType { Base: { } baseType } => baseType.Name,
        null => name == AnyType ? null : AnyType,
        _ => AnySimpleType,
    };

    /// <summary>Whether one built-in schema type derives from another (§3.1.3).</summary>
    public static bool DerivesFrom(QName name, QName ancestor)
    {
        if (Find(ancestor) is ChoiceType union && Find(name) is AtomicType atomic)
            return Subtyping.IsSubtype(atomic, union);
        QName? type = name;
        while (type is not null && type != ancestor)
            type = BaseOf(type);
        return type is not null;
    }
}
