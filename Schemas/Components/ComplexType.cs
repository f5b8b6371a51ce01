using Xslt.Schemas.ContentModels;
using Xslt.Schemas.Datatypes;

namespace Xslt.Schemas.Components;

/// <summary>The elements that a type allows beside those of its particle: anywhere, or only after them.</summary>
internal sealed record OpenContent(Wildcard Wildcard, bool IsSuffix);

/// <summary>A complex type (XSD 1.1 part 1 §3.4).</summary>
internal sealed class ComplexType(SchemaType schemaType, TypeDefinition? baseType) : TypeDefinition(schemaType, baseType)
{
    /// <summary><c>xs:anyType</c>.</summary>
    public static ComplexType Any { get; } = new(BuiltInTypes.AnyType, null)
    {
        Particle = new(new ModelGroup(Compositor.Sequence, [new(Wildcard.Lax, 0, Particle.Unbounded)]), 1, 1),
        Attributes = new AttributeSet([], Wildcard.Lax),
    };

    public Variety Variety => SchemaType.Variety;

    public bool IsAbstract { get; init; }

    public required AttributeSet Attributes { get; init; }

    /// <summary>Null unless the content is element-only or mixed.</summary>
    public Particle? Particle { get; init; }

    public OpenContent? OpenContent { get; init; }

    /// <summary>With those of its base types.</summary>
    public XPathTest[] Assertions { get; init; } = [];

    /// <summary>The automaton for its children. Ask only once the substitution groups are complete.</summary>
    public ContentModel Model => field ??= new ContentModel(Particle ?? Particle.Empty, OpenContent);

    /// <summary>Whether its content can be any text with no elements.</summary>
    public bool AllowsOnlyText => Variety == Variety.Mixed && Particle!.IsEmptiable;

    /// <summary>The type that it or a base type declares for a child, or null (§3.4.4.1).</summary>
    public TypeDefinition? LocallyDeclaredType(QName child)
    {
        for (var type = this; type is not null; type = type.Base as ComplexType)
        {
            if (type.Model.DeclarationOf(child) is { } declaration)
                return declaration.Type;
        }
        return null;
    }
}
