namespace XPath.Core.Evaluation;

/// <summary>The effective boolean value (XPath 4.0 §2.7.4). As a sink, it takes only the items that decide it.</summary>
internal sealed class EffectiveBoolean : ItemSink
{
    public Sequence Seen { get; private set; }

    public override bool MayStop => true;

    public static bool Of(Sequence value, Location? location = null)
    {
        Item item = value.Only;
        return item.Kind switch
        {
            ItemKind.Absent => false,
            ItemKind.Boolean => item.AsBoolean,
            ItemKind.Node or ItemKind.JNode => true,
            ItemKind.Untyped or ItemKind.String or ItemKind.AnyUri => !item.AsText.IsEmpty,
            ItemKind.Integer or ItemKind.Decimal => item.Boxed is null ? item.Bits != 0 : item.AsDecimal.Sign != 0,
            ItemKind.Float or ItemKind.Double => item.AsDouble is not (0 or double.NaN),
            _ => value.First.IsGNode ? true : throw NoTruthValue(value, location),
        };
    }

    public override bool Accept(Item item)
    {
        Seen = Seen.Concat(item);
        return !item.IsGNode && !Seen.IsMultiple;
    }

    private static ProcessingException NoTruthValue(Sequence value, Location? location) =>
        ErrorCode.FORG0006.Error($"Expected a condition, but {value} is neither true nor false", location);
}
