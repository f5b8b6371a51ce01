namespace XPath.Core.Types.Schemas;

/// <summary>
/// A list type, or a union type that is not pure. It is only the target of a cast, and no item is an instance of it.
/// </summary>
internal sealed class ImpureType(SchemaType definition) : ItemType
{
    public SchemaType Definition { get; } = definition;

    /// <summary>The type of the result of a cast.</summary>
    public SequenceType Values => Definition is { Variety: Variety.List, Members: [{ ItemType: AtomicType member }] }
        ? member.Star
        : AtomicType.AnyAtomic.Star;

    public override ItemFamilies Families => Values.Item.Families;

    public override bool Matches(Item item) => false;

    public override string ToString() => Definition.ToString();
}
