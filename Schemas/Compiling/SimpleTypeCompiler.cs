using Xslt.Schemas.Components;
using Xslt.Schemas.Datatypes;

namespace Xslt.Schemas.Compiling;

/// <summary>Compiles <c>xs:simpleType</c> (XSD 1.1 part 1 §3.16.2, §3.16.6).</summary>
internal sealed class SimpleTypeCompiler(SchemaCompiler schema)
{
    private const Derivations AllWays =
        Derivations.Extension | Derivations.Restriction | Derivations.List | Derivations.Union;

    public static SimpleType RequireSimple(TypeDefinition type, SchemaElement user, string attribute) =>
        type as SimpleType ?? throw user.Error($"Expected a simple type, but {type} is complex", attribute);

    /// <summary>The type that the facets in an <c>xs:restriction</c> make of another.</summary>
    public static SimpleType Restrict(
        SimpleType baseType,
        SchemaElement restriction,
        (QName Name, bool IsAnonymous) name,
        Derivations final,
        SchemaCompiler schema)
    {
        FacetSet facets = new FacetCompiler(baseType, schema).Compile(restriction);
        SchemaType inherited = baseType.SchemaType;
        var type = new SchemaType(name.Name, inherited, inherited.Variety)
        {
            IsAnonymous = name.IsAnonymous,
            Members = inherited.Members,
            Restriction = facets == baseType.Facets ? inherited.Restriction : facets,
        };
        return new SimpleType(type, baseType, facets, baseType.Members) { Final = final };
    }

    public SimpleType Compile(SchemaElement element)
    {
        SchemaElement content = element.Children.First();
        (QName Name, bool IsAnonymous) name = TypeNames.Of(element, schema.Definitions);
        Derivations final = element.Keywords("final", AllWays);
        if (content.Kind == "restriction")
            return Restrict(Stated(content, "base", Derivations.Restriction), content, name, final, schema);

        bool isList = content.Kind == "list";
        SimpleType[] members = isList ? [ItemTypeOf(content)] : MembersOf(content);
        var type = new SchemaType(name.Name, BuiltInTypes.AnySimpleType, isList ? Variety.List : Variety.Union)
        {
            IsAnonymous = name.IsAnonymous,
            Members = Array.ConvertAll(members, member => member.SchemaType),
        };
        return new SimpleType(type, SimpleType.Any, BuiltInFacets.Of(type), members) { Final = final };
    }

    private static bool HoldsList(SimpleType type) =>
        type.SchemaType.Variety == Variety.List || Array.Exists(type.Members, HoldsList);

    private static SimpleType Usable(TypeDefinition found, SchemaElement user, string attribute, Derivations way)
    {
        SimpleType type = RequireSimple(found, user, attribute);
        if (type.Final.HasFlag(way))
            user.Reject($"{type} is final for {user.Kind}", attribute);
        if (type.IsSpecial)
            user.RejectUnless(way != Derivations.Restriction, $"No {user.Kind} can be made of {type}", attribute);
        return type;
    }

    private SimpleType Stated(SchemaElement content, string attribute, Derivations way) => Usable(
        schema.StatedType(content, attribute)
            ?? throw content.Error($"A {content.Kind} needs the attribute {attribute} or a simpleType"),
        content,
        attribute,
        way);

    private SimpleType ItemTypeOf(SchemaElement list)
    {
        SimpleType item = Stated(list, "itemType", Derivations.List);
        return HoldsList(item) ? throw list.Error($"The items of a list cannot be lists, as those of {item} can") : item;
    }

    private SimpleType[] MembersOf(SchemaElement union)
    {
        const string Attribute = "memberTypes";
        SimpleType[] members =
        [
            .. XmlCharacters.Tokens(union[Attribute] ?? "").Select(name => schema.FindType(union, Attribute, name))
                .Concat(union.Children.Select(schema.TypeOf))
                .Select(member => Usable(member, union, Attribute, Derivations.Union)),
        ];
        return members.Length > 0 ? members : throw union.Error("A union needs at least one member");
    }
}
