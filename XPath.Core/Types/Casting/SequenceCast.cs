using XPath.Core.Types.Coercing;
using XPath.Core.Types.Schemas;

namespace XPath.Core.Types.Casting;

/// <summary>The <c>cast as</c> and <c>castable as</c> operators (XPath 4.0 §4.19.2, §4.19.3).</summary>
internal sealed class SequenceCast
{
    private static readonly Role Operand = new("the cast");

    private readonly NamespaceScope _namespaces;

    private SequenceCast(NamespaceScope namespaces) => _namespaces = namespaces;

    /// <summary>Whether values can be cast to a type.</summary>
    public static bool IsTarget(ItemType type) => type switch
    {
        AtomicType => type != AtomicType.AnyAtomic && type != AtomicType.Notation,
        ArrayType => type != ArrayType.Any,
        MapType => type != MapType.Any,
        RecordType => type != RecordType.Any,
        _ => type.IsAtomic,
    };

    public static Sequence Cast(Sequence value, SequenceType target, NamespaceScope namespaces)
    {
        if (target.Item is AtomicType atomic && (value.Only.IsUntypedNode || value.Only.IsAtomic))
            return AtomicCast.Cast(Atomization.AtomizeOptional(value), atomic, namespaces);
        return new SequenceCast(namespaces).Convert(value, target, out Sequence result) is { } refusal
            ? throw refusal.ToError(Operand, target)
            : result;
    }

    public static bool IsCastable(Sequence value, SequenceType target, NamespaceScope namespaces)
    {
        if (target.Item is AtomicType atomic && (value.Only.IsUntypedNode || value.Only.IsAtomic))
            return AtomicCast.TryCast(Atomization.AtomizeOptional(value), atomic, namespaces, out _);
        try
        {
            return new SequenceCast(namespaces).Convert(value, target, out _) is null;
        }
        catch (ProcessingException error) when (error.Is(ErrorCode.FOTY0012))
        {
            return false;
        }
    }

    private Refusal? Convert(Sequence value, SequenceType target, out Sequence result)
    {
        ItemType input = target.Item switch
        {
            ArrayType => ArrayType.Any,
            MapType or RecordType => MapType.Any,
            _ => AtomicType.AnyAtomic,
        };
        if (CoercionRules.Convert(value, input.Star, out result) is { } unfit)
            return target.Item is RecordType ? unfit with { Code = ErrorCode.XPTY0155 } : unfit;

        // Each item gives one item, except that the number of tokens in a list is not constrained.
        if (!target.AllowsCountOf(result))
            return new Refusal(result);
        ItemList items = ItemList.Rent();
        foreach (Item item in result)
        {
            if (Convert(item, target.Item, out Sequence part) is { } refusal)
                return refusal;
            items.AddRange(part);
        }
        result = items.Finish();
        return null;
    }

    private Refusal? Convert(Item item, ItemType target, out Sequence result) => target switch
    {
        ArrayType array => ContainerConversion.ToArray(item.AsArray, array, ConvertPart, out result),
        MapType map => ContainerConversion.ToMap(item.AsMap, map, ConvertPart, ErrorCode.XQDY0137, out result),
        RecordType record =>
            ContainerConversion.ToRecord(item.AsMap, record, ConvertPart, ErrorCode.XPTY0155, out result),
        ChoiceType union => ToUnion(item, union, out result),
        EnumType strings => ToEnum(item, strings, out result),
        ImpureType impure => ToImpure(item, impure.Definition, out result),
        _ => ToAtomic(item, (AtomicType)target, out result),
    };

    /// <summary>A member, a key or the value of an entry.</summary>
    private Refusal? ConvertPart(Sequence value, SequenceType target, out Sequence result)
    {
        result = value;
        return target.Matches(value) ? null
            : IsTarget(target.Item) ? Convert(value, target, out result)
            : new Refusal(value, ErrorCode.XPTY0155);
    }

    private Refusal? ToAtomic(Item item, AtomicType target, out Sequence result)
    {
        bool succeeds = AtomicCast.TryCast(item, target, _namespaces, out Item cast);
        result = cast;
        return succeeds ? null : new Refusal(item) { CastTarget = target, Namespaces = _namespaces };
    }

    private static Refusal? ToEnum(Item item, EnumType target, out Sequence result)
    {
        result = item.StringValue;
        return target.Matches(result.Only) ? null : new Refusal(item, ErrorCode.FORG0001);
    }

    /// <summary>F&amp;O 4.0 §23.3.7.</summary>
    private Refusal? ToUnion(Item item, ChoiceType target, out Sequence result)
    {
        result = item;
        if (item.Kind is not (ItemKind.String or ItemKind.Untyped) && target.Matches(item))
            return null;
        foreach (ItemType member in target.Alternatives)
        {
            if (ConvertMember(item, member, out result))
                return null;
        }
        return new Refusal(item, ErrorCode.FORG0001);
    }

    private bool ConvertMember(Item item, ItemType member, out Sequence result)
    {
        result = item;
        return IsTarget(member) ? Convert(item, member, out result) is null : member.Matches(item);
    }

    /// <summary>F&amp;O 4.0 §23.3.7 and §23.3.8. Only text can become a list.</summary>
    private Refusal? ToImpure(Item item, SchemaType target, out Sequence result)
    {
        result = Sequence.Empty;
        if (item.Kind is ItemKind.String or ItemKind.Untyped)
            return target.Parse(item.AsString, _namespaces, out result) is null ? null : new(item, ErrorCode.FORG0001);
        if (target.Variety == Variety.List)
            return new Refusal(item);
        var members = new ChoiceType(Array.ConvertAll(target.Members, member => member.ItemType!));
        return ToUnion(item, members, out result) is null
            && target.Restriction?.Check(LexicalForms.Canonical(result.Only), result) is null
                ? null
                : new Refusal(item, ErrorCode.FORG0001);
    }
}
