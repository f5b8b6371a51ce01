using Xslt.Schemas.Components;

namespace Xslt.Schemas.Compiling;

/// <summary>
/// Compiles <c>xs:element</c> (XSD 1.1 part 1 §3.3.2, §3.3.6). A declaration gets its type only after the type that
/// contains it is finished, since the two can be the same.
/// </summary>
internal sealed class ElementCompiler
{
    private const Derivations Methods = Derivations.Extension | Derivations.Restriction;
    private const string Group = "substitutionGroup";

    private readonly SchemaCompiler _schema;
    private readonly Compiled<ElementDeclaration> _declared = new(Start);
    private readonly Compiled<ElementDeclaration> _completed;
    private int _next;

    public ElementCompiler(SchemaCompiler schema) => (_schema, _completed) = (schema, new(Complete));

    public bool HasUntyped => _next < _declared.All.Count;

    /// <summary>The declaration, which may still lack its type.</summary>
    public ElementDeclaration Declare(SchemaElement element) => _declared[element];

    /// <summary>Gives each declaration so far its type, and so to those that these types bring.</summary>
    public void CompleteTypes()
    {
        while (HasUntyped)
            _ = _completed[_declared.All[_next++].Element];
    }

    /// <summary>Compiles the identity constraints and fills the substitution groups, when all else is done.</summary>
    public void Link()
    {
        var constraints = new ConstraintCompiler(_schema.Definitions);
        foreach ((ElementDeclaration declaration, SchemaElement element) in _completed.All)
        {
            if (element.Child("key", "keyref", "unique") is not null)
                declaration.Complete(constraints.Compile(element));
            if (declaration.Heads.Length > 0)
                declaration.JoinGroups();
        }
    }

    private static ElementDeclaration Start(SchemaElement element) => new(Declarations.NameOf(element))
    {
        IsNillable = element.Flag("nillable") == true,
        IsAbstract = element.Flag("abstract") == true,
        Blocked = element.Keywords("block", Methods | Derivations.Substitution),
        Final = element.Keywords("final", Methods),
    };

    private ElementDeclaration Complete(SchemaElement element)
    {
        ElementDeclaration declaration = _declared[element];
        ElementDeclaration[] heads = element[Group] is { } names
            ? Array.ConvertAll(XmlCharacters.Tokens(names), name => HeadOf(element, name))
            : [];
        TypeDefinition type =
            _schema.StatedType(element, "type") ?? (heads is [var first, ..] ? first.Type : ComplexType.Any);
        foreach (ElementDeclaration head in heads)
        {
            if (!type.DerivesFrom(head.Type))
                element.Reject(
                    $"It cannot stand for <{head.Name.Local}>, as {type} is not derived from {head.Type}", Group);
            else if (!type.DerivesFrom(head.Type, head.Final))
                element.Reject($"It cannot stand for <{head.Name.Local}>, which is final for such a type", Group);
        }

        Declarations.CheckNotation(element, type);
        TypeAlternative[] table = element.Child("alternative") is null ? [] : AlternativesOf(element, declaration, type);
        declaration.Complete(type, Declarations.ValueOf(element, type), heads, table);
        foreach (SchemaElement child in element.Node.Children.Count == 0 ? [] : element.Children)
        {
            if (child.Kind is "key" or "keyref" or "unique" && child["name"] is not null)
                _schema.Definitions.Add(child);
        }
        return declaration;
    }

    private ElementDeclaration HeadOf(SchemaElement element, string name) =>
        _completed[_schema.Definitions.Find(SymbolSpace.Element, element.Resolve(name, Group), element, Group)];

    private TypeAlternative[] AlternativesOf(
        SchemaElement element, ElementDeclaration declaration, TypeDefinition declared)
    {
        List<TypeAlternative> table = [];
        foreach (SchemaElement alternative in element.ChildrenOf("alternative"))
        {
            if (table is [.., { Test: null }])
                throw alternative.Error("No alternative can follow one that has no test");
            TypeDefinition type = _schema.StatedType(alternative, "type")
                ?? throw alternative.Error("An alternative needs the attribute type or a type of its own");
            if (type.SchemaType.ItemType != AtomicType.Error && !type.CanStandFor(declared, declaration.Blocked))
                throw alternative.Error($"An alternative must be derived from {declared}, and {type} is not");
            table.Add(new(alternative["test"] is null ? null : TestCompiler.Compile(alternative, _schema.Limits), type));
        }
        return table[^1].Test is null ? [.. table] : [.. table, new(null, declared)];
    }
}
