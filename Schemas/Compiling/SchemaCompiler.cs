using Xslt.Schemas.Components;
using Xslt.Schemas.Documents;

namespace Xslt.Schemas.Compiling;

/// <summary>
/// Makes the components of a schema from its definitions. Each kind has its own compiler, and they find each other here.
/// The rules that need finished components are left to the checks.
/// </summary>
internal sealed class SchemaCompiler
{
    /// <summary>Reading a value recurses through the members of its type, with no checks of its own.</summary>
    private const int HighestType = 200;

    private const int BroadestType = 100_000;

    public SchemaCompiler(Definitions definitions, Limits limits)
    {
        (Definitions, Limits) = (definitions, limits);
        SimpleTypes = new(new SimpleTypeCompiler(this).Compile);
        ComplexTypes = new(new ComplexTypeCompiler(this).Compile);
        Elements = new ElementCompiler(this);
        Attributes = new AttributeCompiler(this);
        Particles = new ParticleCompiler(this);
    }

    public Definitions Definitions { get; }

    public Limits Limits { get; }

    public Compiled<SimpleType> SimpleTypes { get; }

    public Compiled<ComplexType> ComplexTypes { get; }

    public ElementCompiler Elements { get; }

    public AttributeCompiler Attributes { get; }

    public ParticleCompiler Particles { get; }

    /// <summary>Compiles every definition, used or not.</summary>
    public ComponentSet CompileAll(Composition composition, IReadOnlyList<Fault> warnings)
    {
        // The schema for schemas defines the built-in types once more.
        Dictionary<QName, SchemaElement> types = Definitions[SymbolSpace.Type];
        foreach (QName name in types.Keys.Where(name => BuiltInTypes.Find(name) is not null).ToList())
            types.Remove(name);
        var components = new ComponentSet
        {
            Types = CompileAll(SymbolSpace.Type, TypeOf),
            Elements = CompileAll(SymbolSpace.Element, Elements.Declare),
            Attributes = CompileAll(SymbolSpace.Attribute, Attributes.Declare),
            Warnings = warnings,
        };
        Elements.CompleteTypes();
        foreach (SchemaElement group in Definitions[SymbolSpace.Group].Values.Where(group => !Particles.Groups.Has(group)))
            CompileUnused(group);
        CompileAll(SymbolSpace.AttributeGroup, group => Attributes.Gather(group));
        foreach (SchemaElement redefinition in composition.Redefinitions)
        {
            if (redefinition.Kind == "group")
                Particles.GroupOf(redefinition.Context.Redefined!);
        }
        foreach (SchemaElement root in composition.Roots)
            CheckDefaults(root);
        foreach (SchemaElement notation in Definitions[SymbolSpace.Notation].Values)
        {
            if ((notation["public"] ?? notation["system"]) is null)
                notation.Reject("A notation needs the attribute public or system");
        }
        Elements.CompleteTypes();
        Elements.Link();
        return components;
    }

    public TypeDefinition TypeOf(SchemaElement definition)
    {
        TypeDefinition type = definition.Kind == "simpleType" ? SimpleTypes[definition] : ComplexTypes[definition];
        string? excess = type.ValueType?.Height > HighestType ? $"nests more than {HighestType} unions"
            : type.ValueType?.Breadth > BroadestType ? $"has more than {BroadestType} members"
            : null;
        return excess is null ? type : throw ErrorCode.LimitExceeded.Error($"The type {excess}", definition.Location);
    }

    /// <summary>The type that an attribute names.</summary>
    public TypeDefinition FindType(SchemaElement user, string attribute, string? lexical = null)
    {
        QName name = user.Resolve(lexical ?? user[attribute]!, attribute);
        return Versions.FindBuiltIn(name) is { } builtIn
            ? TypeDefinition.OfBuiltIn(builtIn)
            : TypeOf(Definitions.Find(SymbolSpace.Type, name, user, attribute));
    }

    /// <summary>
    /// The type that an element names in an attribute or defines in a child, or null if it does neither.
    /// </summary>
    public TypeDefinition? StatedType(SchemaElement user, string attribute)
    {
        SchemaElement? child = user.Child("simpleType", "complexType");
        if (user[attribute] is null)
            return child is null ? null : TypeOf(child);
        return child is null
            ? FindType(user, attribute)
            : throw user.Error($"This {user.Kind} has both the attribute {attribute} and a type of its own", attribute);
    }

    private Dictionary<QName, T> CompileAll<T>(SymbolSpace space, Func<SchemaElement, T> compile)
    {
        Dictionary<QName, T> all = [];
        foreach ((QName name, SchemaElement definition) in Definitions[space])
            all.Add(name, compile(definition));
        return all;
    }

    private void CompileUnused(SchemaElement group)
    {
        group.Context.Faults.CompileUnused(() => Particles.GroupOf(group));
        while (Elements.HasUntyped)
            group.Context.Faults.CompileUnused(Elements.CompleteTypes);
    }

    /// <summary>What a document sets for all its types must be right even if it has none.</summary>
    private void CheckDefaults(SchemaElement root)
    {
        if (root["defaultAttributes"] is not null)
            Definitions.Find(SymbolSpace.AttributeGroup, root, "defaultAttributes");
        if (root.Context.DefaultOpenContent is { } open)
            WildcardCompiler.Compile(open.Child("any")!, Definitions);
    }
}
