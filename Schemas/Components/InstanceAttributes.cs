using Xslt.Schemas.Datatypes;

namespace Xslt.Schemas.Components;

/// <summary>
/// The four attributes with the prefix <c>xsi</c>, which every schema declares (XSD 1.1 part 1 §3.2.7).
/// </summary>
internal static class InstanceAttributes
{
    public static AttributeUse Type { get; } = Declare("type", BuiltIn(AtomicType.QName));

    public static AttributeUse Nil { get; } = Declare("nil", BuiltIn(AtomicType.Boolean));

    private static AttributeUse[] All { get; } =
    [
        Type, Nil, Declare("schemaLocation", ListOf(BuiltIn(AtomicType.AnyUri))),
        Declare("noNamespaceSchemaLocation", BuiltIn(AtomicType.AnyUri)),
    ];

    public static AttributeUse? Find(QName name)
    {
        foreach (AttributeUse attribute in name.Namespace == Namespaces.SchemaInstance ? All : [])
        {
            if (attribute.Name == name)
                return attribute;
        }
        return null;
    }

    private static AttributeUse Declare(string name, SimpleType type) =>
        new(QName.Of("xsi", Namespaces.SchemaInstance, name), type);

    private static SimpleType BuiltIn(AtomicType type) => SimpleType.BuiltIn(BuiltInTypes.Of(type));

    private static SimpleType ListOf(SimpleType item)
    {
        var name = QName.Of(Namespaces.SchemaInstance, "@schemaLocation");
        var list = new SchemaType(name, BuiltInTypes.AnySimpleType, Variety.List)
        {
            IsAnonymous = true,
            Members = [item.SchemaType],
        };
        return new SimpleType(list, SimpleType.Any, BuiltInFacets.Of(list), [item]);
    }
}
