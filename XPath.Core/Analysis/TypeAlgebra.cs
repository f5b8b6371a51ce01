using XPath.Core.Trees;
using XPath.Core.Types;

namespace XPath.Core.Analysis;

/// <summary>Combines static types as the operators combine values.</summary>
internal static class TypeAlgebra
{
    public static SequenceType Of(Sequence value)
    {
        if (value.IsRange)
            return new(AtomicType.Integer, Cardinality.Many);
        SequenceType type = SequenceType.Empty;
        foreach (Item item in value)
        {
            type = Both(type, (item.Kind switch
            {
                ItemKind.Node => NodeType.Of(item.AsNode.Kind),
                ItemKind.Map => MapType.Any,
                ItemKind.Array => ArrayType.Any,
                _ => item.IsAtomic ? item.Type : ItemType.Any,
            }).One);
        }
        return type;
    }

    /// <summary>One value or the other.</summary>
    public static SequenceType Either(SequenceType first, SequenceType second) =>
        new(Either(first.Item, second.Item), first.Cardinality | second.Cardinality);

    /// <summary>The first value if it is not empty, else the second.</summary>
    public static SequenceType Otherwise(SequenceType first, SequenceType second) =>
        new(Either(first.Item, second.Item), (first.Cardinality & ~Cardinality.Zero) | second.Cardinality);

    /// <summary>One value and then the other.</summary>
    public static SequenceType Both(SequenceType first, SequenceType second)
    {
        Cardinality cardinality =
            (first.AllowsEmpty ? second.Cardinality : 0) | (second.AllowsEmpty ? first.Cardinality : 0);
        if (first.Cardinality != Cardinality.Zero && second.Cardinality != Cardinality.Zero)
            cardinality |= Cardinality.Many;
        return new(Either(first.Item, second.Item), cardinality);
    }

    /// <summary>A value for each item of another.</summary>
    public static SequenceType ForEach(SequenceType source, SequenceType body)
    {
        Cardinality cardinality = body.Cardinality | (source.Cardinality & (Cardinality.Zero | Cardinality.Many));
        return body.Cardinality == Cardinality.Zero ? body : new(body.Item, cardinality);
    }

    /// <summary>Some of the items of a value, perhaps none.</summary>
    public static SequenceType SomeOf(SequenceType source, bool keepsOne) =>
        source with { Cardinality = source.Cardinality | Cardinality.One | (keepsOne ? 0 : Cardinality.Zero) };

    /// <summary>A value after coercion.</summary>
    public static SequenceType Coerced(SequenceType supplied, SequenceType required, bool isCompatible)
    {
        bool keepsCount = !isCompatible && !supplied.MayBe(ItemFamilies.Array | ItemFamilies.JNode)
            && !(supplied.Item.MayBeTypedNode && required.Item.IsAtomic);
        Cardinality both = supplied.Cardinality & required.Cardinality;
        ItemType item = required.Item == ItemType.Any ? supplied.Item : required.Item;
        return new(item, keepsCount && both != 0 ? both : required.Cardinality);
    }

    private static ItemType Either(ItemType first, ItemType second)
    {
        if (first == second || second.Families == ItemFamilies.None)
            return first;
        if (first.Families == ItemFamilies.None)
            return second;
        if (first is NodeType { Kind: NodeKind kind } && second is NodeType other && other.Kind == kind)
            return NodeType.Of(kind);
        ItemFamilies families = first.Families | second.Families;
        return families == ItemFamilies.Node ? NodeType.Any
            : (families & ~ItemFamilies.GNode) == 0 ? ChoiceType.GNode
            : families == ItemFamilies.String ? AtomicType.String
            : families == ItemFamilies.Integer ? AtomicType.Integer
            : (families & ~ItemFamilies.Numeric) == 0 ? ChoiceType.Numeric
            : (families & ~ItemFamilies.Atomic) == 0 ? AtomicType.AnyAtomic
            : ItemType.Any;
    }
}
