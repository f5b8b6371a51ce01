using System.Collections.Concurrent;
using XPath.Core.Trees;

namespace XPath.Core.Types.Schemas;

/// <summary>The schema types that are always in scope (XPath 4.0 §3.5). Each is made when it is first needed.</summary>
internal static class BuiltInTypes
{
    public static SchemaType AnyType => Definitions.AnyType;

    public static SchemaType Untyped => Definitions.Untyped;

    public static SchemaType AnySimpleType => Definitions.AnySimpleType;

    /// <summary>The atomic, union or list type with this name, or null.</summary>
    public static ItemType? FindItemType(QName name) => AtomicType.Named(name)
        ?? (name.Is(Namespaces.Schema, "numeric") ? ChoiceType.Numeric : Find(name)?.ItemType);

    public static SchemaType? Find(QName name) => name.Namespace == Namespaces.Schema ? Definitions.Find(name) : null;

    public static SchemaType Of(AtomicType type) => type.Definition ?? Find(type.Name)!;

    /// <summary>The type annotation of an element or attribute that was not validated.</summary>
    public static SchemaType AnnotationOf(NodeKind kind) =>
        kind == NodeKind.Element ? Untyped : Of(AtomicType.UntypedAtomic);

    /// <summary>Each built-in list type, and so each restriction of one, has at least one token.</summary>
    public static bool IsNonEmptyList(SchemaType list)
    {
        while (list.Base!.Variety == Variety.List)
            list = list.Base;
        return list.Name is { Namespace: Namespaces.Schema, Local: "NMTOKENS" or "IDREFS" or "ENTITIES" };
    }

    private static class Definitions
    {
        public static readonly SchemaType AnyType = new(NameOf("anyType"), null, Variety.Mixed);
        public static readonly SchemaType Untyped = new(NameOf("untyped"), AnyType, Variety.Mixed);
        public static readonly SchemaType AnySimpleType = new(NameOf("anySimpleType"), AnyType, Variety.None);

        private static readonly ConcurrentDictionary<QName, SchemaType> Known = new(
            new[] { AnyType, Untyped, AnySimpleType }.ToDictionary(type => type.Name));

        public static SchemaType? Find(QName name) => Known.GetValueOrDefault(name)
            ?? (Define(NameOf(name.Local)) is { } type ? Known.GetOrAdd(name, type) : null);

        private static QName NameOf(string local) => QName.Of("xs", Namespaces.Schema, local);

        private static SchemaType? Define(QName name) => name.Local switch
        {
            "NMTOKENS" => new(name, AnySimpleType, Variety.List) { Members = [Of(AtomicType.NmToken)] },
            "IDREFS" => new(name, AnySimpleType, Variety.List) { Members = [Of(AtomicType.IdRef)] },
            "ENTITIES" => new(name, AnySimpleType, Variety.List) { Members = [Of(AtomicType.Entity)] },
            "error" => new(name, AnySimpleType, Variety.Union) { ItemType = AtomicType.Error },
            "numeric" => new(name, AnySimpleType, Variety.Union)
            {
                Members = [Of(AtomicType.Double), Of(AtomicType.Float), Of(AtomicType.Decimal)],
                ItemType = ChoiceType.Numeric,
            },
            _ => AtomicType.Named(name) is { } atomic
                ? new(name, atomic.Base is null ? AnySimpleType : Of(atomic.Base), Variety.Atomic) { ItemType = atomic }
                : null,
        };
    }
}
