using Xslt.Schemas.Components;
using Xslt.Schemas.Documents;

namespace Xslt.Schemas.Validating;

/// <summary>
/// The type that an element gets from its alternatives and from <c>xsi:type</c> (XSD 1.1 part 1 §3.3.4.1).
/// </summary>
internal static class TypeSelection
{
    /// <summary>Null after an error that leaves the element with no type.</summary>
    public static TypeDefinition? Select(
        OpenElement element, TypeDefinition declared, Tag tag, ComponentSet schema, ErrorLog errors)
    {
        ElementDeclaration? declaration = element.Declaration;
        if (declaration is { IsAbstract: true })
        {
            string choices = Wording.Alternatives(ContentErrors.NamesOf(declaration).Select(element.TagFor));
            errors.Add($"{element} is abstract, and cannot be used itself. Expected {choices}", element.Place);
            return null;
        }

        TypeDefinition selected = declaration is { Alternatives.Length: > 0 } ? Choose(element, tag).Type : declared;
        if (selected != declared && selected.SchemaType.ItemType == AtomicType.Error)
        {
            string rule = Choose(element, tag).Test is { } test
                ? $"if {test.Text}"
                : "unless one of its alternatives applies";
            errors.Add($"{element} is not allowed {rule}", element.Place);
            return null;
        }

        if (tag.Find(InstanceAttributes.Type.Name) is not { } attribute)
            return selected;
        string? fault =
            Resolve(element, tag.ValueOf(attribute).ToString(), selected, schema, out TypeDefinition? stated);
        if (fault is not null)
            errors.Add($"The attribute @{attribute.Name.Lexical} is invalid: {fault}", attribute.Place);
        return stated;
    }

    public static void ReportAbstract(OpenElement element, TypeDefinition type, ComponentSet schema, ErrorLog errors)
    {
        string choices =
            Wording.Alternatives(StandIns(element, type, schema).Select(name => Wording.Written(name, element.Scope)));
        errors.Add($"{element} has the abstract type {type}. Expected an xsi:type that names {choices}", element.Place);
    }

    private static IEnumerable<QName> StandIns(OpenElement element, TypeDefinition type, ComponentSet schema) =>
        from other in schema.Types
        where other.Value is not ComplexType { IsAbstract: true }
            && other.Value.CanStandFor(type, element.Declaration?.Blocked ?? Derivations.None)
        select other.Key;

    private static string? Resolve(
        OpenElement element, string text, TypeDefinition selected, ComponentSet schema, out TypeDefinition? type)
    {
        type = null;
        if (Values.Check(InstanceAttributes.Type.Type, text, element.Scope, null, out Sequence value) is not null)
            return $"{StringValues.Quote(text)} is not a name with a declared prefix";
        QName name = value.Only.AsQName;
        type = schema.FindType(name);
        if (type is null)
        {
            QName? nearest = Wording.Nearest(name, StandIns(element, selected, schema).Concat(AtomicType.BuiltInNames));
            return $"the schema has no type {name}"
                + (nearest is null ? "" : $". Did you mean {Wording.Written(nearest, element.Scope)}?");
        }

        return type.CanStandFor(selected, element.Declaration?.Blocked ?? Derivations.None) ? null
            : type.DerivesFrom(selected) ? $"the schema blocks {type} from standing for {selected}"
            : $"{type} is not derived from {selected}";
    }

    /// <summary>
    /// §3.12.4: the tests see only the element and its attributes, untyped, with those that it inherits.
    /// </summary>
    private static TypeAlternative Choose(OpenElement element, Tag tag)
    {
        var builder = new TreeBuilder();
        builder.StartElement(element.Name, element.Scope);
        foreach (TagAttribute attribute in tag.Attributes)
            builder.Attribute(attribute.Name, tag.ValueOf(attribute));
        HashSet<QName>? seen = null;
        for (InheritedAttribute? inherited = element.Inherited; inherited is not null; inherited = inherited.Outer)
        {
            if (tag.Find(inherited.Name) is null && (seen ??= []).Add(inherited.Name))
                builder.Attribute(inherited.Name, inherited.Value);
        }
        builder.EndElement();
        Node node = builder.FinishAndRelease(element.Place.ToLocation()?.Module);
        return Array.Find(element.Declaration!.Alternatives, one => one.Test?.WhyNot(node, Sequence.Empty) is null)!;
    }
}
