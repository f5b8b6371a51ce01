namespace Xslt.Schemas.Components;

/// <summary>The keywords of <c>block</c> and <c>final</c>, two of which are also the ways to derive a type.</summary>
[Flags]
internal enum Derivations
{
    None = 0,
    Extension = 1,
    Restriction = 2,
    List = 4,
    Union = 8,
    Substitution = 16,
}

/// <summary>A simple or complex type, with all that validation needs. Two are the same only as one object.</summary>
internal abstract class TypeDefinition(SchemaType schemaType, TypeDefinition? baseType)
{
    /// <summary>What the data model knows of it.</summary>
    public SchemaType SchemaType { get; } = schemaType;

    public Annotation Annotation { get; } = schemaType.Annotation;

    /// <summary>Null for <c>xs:anyType</c>.</summary>
    public TypeDefinition? Base { get; } = baseType;

    public Derivations Method { get; init; } = Derivations.Restriction;

    /// <summary>The ways in which no type may be derived from it.</summary>
    public Derivations Final { get; init; }

    /// <summary>The ways in which a type that stands in for it may not be derived.</summary>
    public Derivations Blocked { get; init; }

    /// <summary>A simple type itself, or the type of simple content. Otherwise null.</summary>
    public SimpleType? ValueType { get; init; }

    /// <summary>The definition of a type that is built into the data model.</summary>
    public static TypeDefinition OfBuiltIn(SchemaType type) => type.IsSimple
        ? SimpleType.BuiltIn(type)
        : ComplexType.Any;

    /// <summary>"Type Derivation OK" (XSD 1.1 part 1 §3.4.6.5, §3.16.6.3).</summary>
    public bool DerivesFrom(TypeDefinition other, Derivations excluded = Derivations.None)
    {
        RunGuard.Descend();
        for (TypeDefinition? type = this; type is not null; type = type.Base)
        {
            if (type == other)
                return true;
            if ((type.Method & excluded) != 0)
                return false;
        }
        return other is SimpleType { SchemaType: { Variety: Variety.Union, Restriction: null } } union
            && Array.Exists(union.Members, member => DerivesFrom(member, excluded));
    }

    /// <summary>"Validly substitutable" (§3.3.4.2).</summary>
    public bool CanStandFor(TypeDefinition other, Derivations excluded = Derivations.None) =>
        DerivesFrom(other, excluded | other.Blocked);

    public override string ToString() =>
        SchemaType.IsAnonymous || SchemaType.Name.Namespace == Namespaces.Schema
            ? $"{SchemaType}"
            : SchemaType.Name.Local;
}
