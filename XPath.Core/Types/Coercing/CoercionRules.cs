using XPath.Core.Model.Collections;
using XPath.Core.Types.Casting;

namespace XPath.Core.Types.Coercing;

/// <summary>
/// The coercion rules of XPath 4.0 §3.4; the numbers are those of §3.4.2. Each method returns null and the converted
/// value, or the reason why there is none. A value that needs no conversion is not copied.
/// </summary>
internal static class CoercionRules
{
    public static Refusal? Convert(Sequence value, SequenceType type, out Sequence result)
    {
        result = value;
        if (type.Cardinality != Cardinality.Zero && ConvertEach(value, type.Item, out result) is { } refusal)
            return value.IsMultiple && !type.AllowsMany ? new Refusal(value) : refusal;
        return type.AllowsCountOf(result) ? null : new Refusal(result);
    }

    public static Refusal? Convert(Item item, ItemType type, out Sequence result)
    {
        result = item;
        if (type is AtomicType atomic && (item.IsUntypedNode || item.IsAtomic))
            return ToAtomic(item.IsNode ? item.AsNode.UntypedValue : item, atomic, out result);
        if (type.IsAtomic && !item.IsAtomic)
            return Atomize(item, type, out result);
        switch (type)
        {
            case ChoiceType choice:
                return ToChoice(item, choice, out result);
            case EnumType strings when item.Kind is ItemKind.Untyped or ItemKind.AnyUri:
                result = item.AsString;
                return strings.Contains(item.AsString) ? null : new Refusal(item);
            case ArrayType array when item.Kind == ItemKind.Array:
                return ToContainer(item.AsArray, array, array.Entries, out result);
            case MapType map when item.Kind == ItemKind.Map:
                return ToContainer(item.AsMap, map, map, out result);
            case RecordType record when item.Kind == ItemKind.Map && record != RecordType.Any:
                return ToRecord(item, record, out result);
            case FunctionType function when item.IsFunction && function != FunctionType.Any:
                return CoercedFunction.Convert(item.AsFunction, function, out result);
            default:
                return type.Matches(item) ? null
                    : item.Kind == ItemKind.JNode ? Unwrap(item.AsJNode, type, out result)
                    : new Refusal(item);
        }
    }

    /// <summary>Whether an instance of a type is left as it is. Functions are wrapped and records rebuilt.</summary>
    public static bool KeepsInstances(ItemType type) => type switch
    {
        FunctionType => type == FunctionType.Any,
        RecordType => type == RecordType.Any,
        ArrayType array => KeepsContent(array.Member.Item),
        MapType map => KeepsContent(map.Value.Item),
        ChoiceType choice => choice.IsAtomic || Array.TrueForAll(choice.Alternatives, KeepsInstances),
        _ => true,
    };

    private static bool KeepsContent(ItemType type)
    {
        if (type is ChoiceType or ArrayType or MapType)
            RunGuard.Descend();
        return KeepsInstances(type);
    }

    private static Refusal? ConvertEach(Sequence value, ItemType type, out Sequence result)
    {
        result = value;
        if (!value.IsMultiple)
            return value.IsEmpty ? null : Convert(value.Only, type, out result);
        if (type == ItemType.Any || (value.IsRange && type.Matches(value.First)))
            return null;
        ItemList? converted = null;
        long index = 0;
        foreach (Item item in value)
        {
            if (Convert(item, type, out Sequence part) is { } refusal)
                return refusal;
            if (converted is null && !part.Only.IsSame(item))
            {
                converted = ItemList.Rent();
                converted.AddRange(value.Slice(0, index));
            }
            converted?.AddRange(part);
            index++;
        }
        result = converted?.Finish() ?? value;
        return null;
    }

    /// <summary>Rule 1.</summary>
    private static Refusal? Atomize(Item item, ItemType type, out Sequence result)
    {
        if (item.IsNode)
            return ConvertEach(item.AsNode.TypedValue, type, out result);
        if (item.Kind == ItemKind.JNode)
            return Unwrap(item.AsJNode, type, out result);
        RunGuard.Descend();
        result = Sequence.Empty;
        if (item.Kind != ItemKind.Array)
            return new Refusal(item, ErrorCode.FOTY0013);
        ItemList converted = ItemList.Rent();
        foreach (Sequence member in item.AsArray)
        {
            if (ConvertEach(member, type, out Sequence part) is { } refusal)
                return refusal;
            converted.AddRange(part);
        }
        result = converted.Finish();
        return null;
    }

    /// <summary>Rule 2.</summary>
    private static Refusal? ToChoice(Item item, ChoiceType choice, out Sequence result)
    {
        if (choice.FirstMatch(item) is { } match)
            return Convert(item, match, out result);
        Refusal? first = null;
        foreach (ItemType alternative in choice.Alternatives)
        {
            if (Convert(item, alternative, out result) is not { } refusal)
                return null;
            first ??= refusal;
        }
        result = Sequence.Empty;
        return first;
    }

    /// <summary>Rules 3, 4 and 6.</summary>
    private static Refusal? ToAtomic(Item item, AtomicType type, out Sequence result)
    {
        result = item;
        if (item.Type.DerivesFrom(type))
            return null;
        if (type == AtomicType.String && item.IsStringLike)
        {
            result = item.AsString;
            return null;
        }
        if (item.Kind == ItemKind.Untyped && type.Kind == ItemKind.QName)
            return new Refusal(item, ErrorCode.XPTY0117);
        bool casts = item.Kind == ItemKind.Untyped || IsImplicitCast(item, type);
        bool succeeds = casts
            ? AtomicCast.TryCast(item, type, null, out Item converted)
            : AtomicCast.TryRelabel(item, type, out converted);
        result = converted;
        return succeeds ? null : new Refusal(item) { CastTarget = item.Kind == ItemKind.Untyped ? type : null };
    }

    private static bool IsImplicitCast(Item item, AtomicType type) => type == type.Primitive && type.Kind switch
    {
        ItemKind.Decimal or ItemKind.Float or ItemKind.Double => item.IsNumeric,
        ItemKind.AnyUri => item.Kind == ItemKind.String,
        ItemKind.Binary => item.Kind == ItemKind.Binary,
        _ => false,
    };

    /// <summary>Rule 7.</summary>
    private static Refusal? Unwrap(JNode node, ItemType type, out Sequence result)
    {
        RunGuard.Descend();
        return ConvertEach(node.Value, type, out result);
    }

    /// <summary>Rules 8 and 9.</summary>
    private static Refusal? ToContainer(Container container, ItemType type, MapType entries, out Sequence result)
    {
        result = container;
        if (KeepsInstances(type) && type.Matches(container))
            return null;
        result = Conformance.TryConvertChanges(container, entries);
        Refusal? refusal = !result.IsEmpty ? null
            : type is ArrayType array ? ContainerConversion.ToArray((ArrayItem)container, array, Convert, out result)
            : ContainerConversion.ToMap((MapItem)container, entries, Convert, ErrorCode.XPTY0004, out result);
        if (refusal is null)
            Conformance.Record((Container)result.Only.Reference!, entries);
        return refusal;
    }

    /// <summary>Rule 10, whose note makes an entry that is not a field an error.</summary>
    private static Refusal? ToRecord(Item item, RecordType type, out Sequence result)
    {
        result = item;
        if (item.AsMap.RecordType == type)
            return null;
        foreach ((Item key, _) in item.AsMap)
        {
            if (!key.IsStringLike || type.IndexOf(key.AsString) < 0)
                return new Refusal(item) { Detail = $" with the undeclared key {StringValues.Quote(key.Text)}" };
        }
        return ContainerConversion.ToRecord(item.AsMap, type, Convert, ErrorCode.XPTY0004, out result);
    }
}
