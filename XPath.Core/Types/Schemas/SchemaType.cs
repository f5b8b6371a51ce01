using XPath.Core.Output;

namespace XPath.Core.Types.Schemas;

/// <summary>
/// What the values of a simple type, or the content of a complex type, are made of (F&amp;O 4.0 §19.1.1).
/// </summary>
internal enum Variety
{
    /// <summary><c>xs:anySimpleType</c>.</summary>
    None,
    Atomic,
    List,
    Union,
    Empty,
    Simple,
    ElementOnly,
    Mixed,
}

/// <summary>The type annotation of an element or attribute, and whether the element is nilled (XDM 4.0 §4.1).</summary>
internal sealed record Annotation(SchemaType Type, bool IsNilled = false);

/// <summary>
/// A simple or complex type of XML Schema, as far as the data model needs it. Types from different schemas are the
/// same if their names are (XDM 4.0 §4.1.4), so an anonymous type has a name that is made from where it is defined.
/// </summary>
internal sealed class SchemaType(QName name, SchemaType? baseType, Variety variety)
{
    private ItemType? _itemType;

    public QName Name { get; } = name;

    /// <summary>Null for <c>xs:anyType</c>.</summary>
    public SchemaType? Base { get; } = baseType;

    public Variety Variety { get; } = variety;

    public bool IsAnonymous { get; init; }

    /// <summary>The member types of a union, the item type of a list, or the type of simple content.</summary>
    public SchemaType[] Members { get; init; } = [];

    /// <summary>The facets of a simple type, with those of its bases, beyond what its built-in base demands.</summary>
    public Restriction? Restriction { get; init; }

    public bool IsSimple => Variety <= Variety.Union;

    /// <summary>Whether this is a simple type, or a complex type with simple content.</summary>
    public bool HasSimpleContent => IsSimple || Variety == Variety.Simple;

    public Annotation Annotation => field ??= new(this);

    /// <summary>
    /// What a simple type is in an expression. Null for any other type, and for <c>xs:anySimpleType</c>.
    /// </summary>
    public ItemType? ItemType
    {
        get => Variety is Variety.Atomic or Variety.List or Variety.Union
            ? _itemType ?? LazyInitializer.EnsureInitialized(ref _itemType, MakeItemType)
            : null;
        init => _itemType = value;
    }

    /// <summary>Whether its values can be or hold names, which mean nothing without the namespaces in scope.</summary>
    public bool IsNamespaceSensitive => Holds(AtomicType.QName) || Holds(AtomicType.Notation);

    /// <summary>Whether its values can be IDs or refer to some.</summary>
    public AttributeType Role =>
        Holds(AtomicType.Id) ? AttributeType.Id : Holds(AtomicType.IdRef) ? AttributeType.IdRefs : AttributeType.Plain;

    private bool IsPureUnion => Variety == Variety.Union && Restriction is null
        && Array.TrueForAll(Members, member => member.Variety == Variety.Atomic || member.IsPureUnion);

    /// <summary>XPath 4.0 §3.1.3.</summary>
    public bool DerivesFrom(SchemaType other)
    {
        for (SchemaType? type = this; type is not null; type = type.Base)
        {
            if (type.Name == other.Name)
                return true;
        }

        return other.IsPureUnion && Array.Exists(other.Members, DerivesFrom);
    }

    public override string ToString() => IsAnonymous ? $"the type of {Name.Local}" : Name.ToString();

    private bool Holds(AtomicType type) => Variety == Variety.Atomic
        ? ((AtomicType)ItemType!).DerivesFrom(type)
        : Array.Exists(Members, member => member.Holds(type));

    private ItemType MakeItemType() => Variety == Variety.Atomic ? new AtomicType(this)
        : IsPureUnion ? new ChoiceType(Array.ConvertAll(Members, member => member.ItemType!), ToString())
        : new ImpureType(this);
}
