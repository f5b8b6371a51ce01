using System.Runtime.CompilerServices;
using XPath.Core.Types.Coercing;

namespace XPath.Core.Types;

/// <summary>What a value is for, such as "the first argument of fn:abs", and the error if it is unfit.</summary>
internal sealed record Role(string Description, ErrorCode Code = ErrorCode.XPTY0004);

/// <summary>
/// Converts values to a required type (XPath 4.0 §3.4). Most values already fit, and their kind alone shows it. The
/// others go through <see cref="CoercionRules"/>.
/// </summary>
internal sealed class Coercion
{
    /// <summary>A bit for each <see cref="ItemKind"/> all of whose items fit.</summary>
    private readonly int _fittingItems;

    /// <summary>The same for whole values, with the kinds that stand for none and for several items.</summary>
    private readonly int _fittingValues;

    private Coercion(SequenceType type)
    {
        Type = type;
        ItemFamilies families = type.Cardinality == Cardinality.Zero ? ItemFamilies.None : FamiliesWithin(type.Item);
        _fittingItems = (int)families;
        _fittingValues = ((type.Cardinality & Cardinality.One) != 0 ? _fittingItems : 0)
            | (type.AllowsEmpty ? 1 << (int)ItemKind.Absent : 0)
            | (type.AllowsMany && families == ItemFamilies.All ? 1 << (int)ItemKind.Many : 0)
            | (type.AllowsMany && (families & ItemFamilies.Integer) != 0 ? 1 << (int)ItemKind.Range : 0);
    }

    public SequenceType Type { get; }

    public static Coercion To(SequenceType type) => new(type);

    /// <summary>Whether no value of the supplied type is changed or refused.</summary>
    public static bool IsIdentity(SequenceType supplied, SequenceType required) =>
        Subtyping.IsSubtype(supplied, required)
        && (supplied.Cardinality == Cardinality.Zero || supplied.Item == required.Item
            || CoercionRules.KeepsInstances(required.Item));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sequence Apply(Sequence value, Role role) => Has(_fittingValues, value.Only) ? value : Convert(value, role);

    /// <summary>Gives a sink what one item of a value becomes. False if the sink stopped it.</summary>
    public bool Feed(Item item, Role role, ItemSink sink)
    {
        if (Has(_fittingItems, item))
            return sink.Accept(item);
        if (Type.Cardinality == Cardinality.Zero)
            throw CardinalityError(item, role);
        return CoercionRules.Convert(item, Type.Item, out Sequence result) is { } refusal
            ? throw refusal.ToError(role, Type)
            : result.Feed(sink);
    }

    /// <summary>A sink that coerces each item on its way to another. Their number is not checked.</summary>
    public ItemSink Before(ItemSink sink, Role role) => new Stage(this, role, sink);

    /// <summary>The error for a value with too few or too many items.</summary>
    public ProcessingException CardinalityError(Sequence value, Role role) => new Refusal(value).ToError(role, Type);

    private static bool Has(int kinds, Item item) => ((kinds >> (int)item.Kind) & 1) != 0;

    /// <summary>The families all of whose items match a type and are left as they are.</summary>
    private static ItemFamilies FamiliesWithin(ItemType type)
    {
        if (type is ChoiceType choice && CoercionRules.KeepsInstances(choice))
        {
            ItemFamilies families = ItemFamilies.None;
            foreach (ItemType alternative in choice.Alternatives)
                families |= FamiliesWithin(alternative);
            return families;
        }
        bool isWhole = type switch
        {
            AtomicType { Kind: ItemKind.DateTime or ItemKind.Binary or ItemKind.QName } => false,
            AtomicType atomic => atomic == atomic.Primitive || atomic == AtomicType.Integer,
            NodeType node => node.Kind is null,
            JNodeType node => node.Test == JKeyTest.Any && node.Value.IsAny,
            MapType map => map.IsAny,
            ArrayType array => array.IsAny,
            _ => type == ItemType.Any || type == FunctionType.Any,
        };
        return isWhole ? type.Families : ItemFamilies.None;
    }

    private Sequence Convert(Sequence value, Role role) =>
        value.Only.Kind == ItemKind.Many && Type.AllowsMany && AllFit(value) ? value
        : CoercionRules.Convert(value, Type, out Sequence result) is { } refusal ? throw refusal.ToError(role, Type)
        : result;

    /// <summary>A long sequence keeps the answer, so passing it from function to function costs nothing.</summary>
    private bool AllFit(Sequence items)
    {
        const int Few = 32;
        if (items.Count >= Few)
            return CoercionRules.KeepsInstances(Type.Item) && Type.Matches(items);
        foreach (Item item in items.AsSpan())
        {
            if (!Has(_fittingItems, item))
                return false;
        }
        return true;
    }

    private sealed class Stage(Coercion coercion, Role role, ItemSink next) : ItemSink
    {
        public override bool MayStop => next.MayStop;

        public override bool Accept(Item item) => coercion.Feed(item, role, next);

        public override bool AcceptAll(Sequence items) => coercion.Apply(items, role).Feed(next);
    }
}
