using Xslt.Schemas.Components;

namespace Xslt.Schemas.Compiling;

/// <summary>Compiles attributes and attribute groups (XSD 1.1 part 1 §3.2.2, §3.4.2.4, §3.4.2.5, §3.6.2).</summary>
internal sealed class AttributeCompiler
{
    private readonly SchemaCompiler _schema;
    private readonly Compiled<AttributeUse> _uses;

    public AttributeCompiler(SchemaCompiler schema) => (_schema, _uses) = (schema, new(Compile));

    public AttributeUse Declare(SchemaElement attribute) => _uses[attribute];

    /// <summary>What an element states itself or by way of groups, which may refer to each other in circles.</summary>
    public AttributeSet Gather(SchemaElement owner, SchemaElement? defaultGroup = null)
    {
        var found = new Gathering(owner);
        Gather(owner, found);
        if (defaultGroup is not null)
            Gather(defaultGroup, found);
        return new AttributeSet([.. found.Uses.Values], found.Wildcard);
    }

    /// <summary>The attributes of a complex type, with those that it inherits.</summary>
    public AttributeSet OfType(SchemaElement type, SchemaElement content, TypeDefinition baseType)
    {
        bool hasDefaults = type.Root["defaultAttributes"] is not null && type.Flag("defaultAttributesApply") != false;
        AttributeSet own = Gather(
            content, hasDefaults
                ? _schema.Definitions.Find(SymbolSpace.AttributeGroup, type.Root, "defaultAttributes")
                : null);
        AttributeSet inherited = (baseType as ComplexType)?.Attributes ?? AttributeSet.None;
        if (content.Kind != "extension")
            return inherited.Uses.Length == 0 ? own : Restrict(own, inherited, content);

        foreach (AttributeUse use in own.Uses)
        {
            if (inherited.Find(use.Name) is { } old && old != use)
                content.Tolerate($"The base type has the attribute {use.Name} already");
        }
        return new AttributeSet(
            [.. inherited.Uses.Where(use => own.Find(use.Name) is null), .. own.Uses],
            inherited.Wildcard is null ? own.Wildcard : own.Wildcard?.Union(inherited.Wildcard) ?? inherited.Wildcard);
    }

    private AttributeSet Restrict(AttributeSet own, AttributeSet inherited, SchemaElement restriction)
    {
        HashSet<QName> stated = [.. restriction.ChildrenOf("attribute").Select(attribute => _uses[attribute].Name)];
        return new AttributeSet(
            [.. inherited.Uses.Where(use => own.Find(use.Name) is null && !stated.Contains(use.Name)), .. own.Uses],
            own.Wildcard);
    }

    private void Gather(SchemaElement owner, Gathering found)
    {
        RunGuard.Descend();
        if (!found.Groups.Add(owner))
            return;
        if (owner.Child("anyAttribute") is { } any)
        {
            Wildcard wildcard = WildcardCompiler.Compile(any, _schema.Definitions);
            found.Wildcard = found.Wildcard?.Intersection(wildcard) ?? wildcard;
        }

        foreach (SchemaElement child in owner.Children)
        {
            if (child.Kind == "attributeGroup")
                Gather(_schema.Definitions.Find(SymbolSpace.AttributeGroup, child, "ref"), found);
            else if (child.Kind == "attribute" && _uses[child] is var use && child["use"] != "prohibited"
                && !found.Uses.TryAdd(use.Name, use))
                (owner == found.Owner ? child : found.Owner).Reject($"The attribute {use.Name} is declared twice");
        }
    }

    private AttributeUse Compile(SchemaElement attribute)
    {
        if (attribute["default"] is not null && attribute["use"] is not (null or "optional"))
            attribute.Reject("An attribute with a default value must be optional", "use");
        if (attribute["fixed"] is not null && attribute["use"] == "prohibited")
            attribute.Tolerate("An attribute with a fixed value cannot be prohibited", "use");
        AttributeUse? global = attribute["ref"] is null ? null : Referenced(attribute);
        QName name = global?.Name ?? NameOf(attribute);
        SimpleType type = global?.Type
            ?? SimpleTypeCompiler.RequireSimple(
                _schema.StatedType(attribute, "type") ?? SimpleType.Any, attribute, "type");
        Declarations.CheckNotation(attribute, type);
        ValueConstraint? value = Declarations.ValueOf(attribute, type);
        if (value is not null && global?.Value?.Permits(value) == false)
            attribute.Reject($"The attribute {name} has the fixed value {StringValues.Quote(global.Value.Text)}");
        return new AttributeUse(name, type)
        {
            Value = value ?? global?.Value,
            IsRequired = attribute["use"] == "required",
            IsInheritable = attribute.Flag("inheritable") ?? global?.IsInheritable ?? false,
        };
    }

    private AttributeUse Referenced(SchemaElement attribute) =>
        InstanceAttributes.Find(attribute.Resolve(attribute["ref"]!, "ref"))
            ?? _uses[_schema.Definitions.Find(SymbolSpace.Attribute, attribute, "ref")];

    /// <summary>§3.2.6.3, §3.2.6.4.</summary>
    private static QName NameOf(SchemaElement attribute)
    {
        QName name = Declarations.NameOf(attribute);
        if (name.Local == "xmlns")
            attribute.Reject("No attribute can be named xmlns", "name");
        if (name.Namespace == Namespaces.SchemaInstance)
            attribute.Reject("No attribute can be declared in the namespace of xsi:type", "name");
        return name;
    }

    private sealed class Gathering(SchemaElement owner)
    {
        public SchemaElement Owner { get; } = owner;

        public HashSet<SchemaElement> Groups { get; } = [];

        public Dictionary<QName, AttributeUse> Uses { get; } = [];

        public Wildcard? Wildcard { get; set; }
    }
}
