using XPath.Core.Trees;
using XPath.Core.Types.Schemas;

namespace XPath.Core.Types;

/// <summary>The subtype relationships of XPath 4.0 §3.3.</summary>
internal static class Subtyping
{
    /// <summary>§3.3.1.</summary>
    public static bool IsSubtype(SequenceType a, SequenceType b)
    {
        Cardinality counts = PossibleCounts(a);
        return (counts & ~PossibleCounts(b)) == 0 && (counts <= Cardinality.Zero || IsSubtype(a.Item, b.Item));
    }

    /// <summary>§3.3.2.</summary>
    public static bool IsSubtype(ItemType a, ItemType b)
    {
        if (a == b || b == ItemType.Any || a == AtomicType.Error)
            return true;
        if (a is AtomicType atomic && b is AtomicType other)
            return atomic.DerivesFrom(other);
        RunGuard.Descend();
        if (a is ChoiceType choice)
            return AreSubtypes(choice.Alternatives, b);
        if (b is not ChoiceType { Alternatives: var alternatives })
            return IsSubtypeOfSingle(a, b);
        foreach (ItemType alternative in alternatives)
        {
            if (IsSubtype(a, alternative))
                return true;
        }
        return (a.Families & ~b.Families) == 0 && AsChoice(a) is { } members && AreSubtypes(members, b);
    }

    /// <summary>Whether two item types have the same instances.</summary>
    public static bool AreEquivalent(ItemType a, ItemType b) => IsSubtype(a, b) && IsSubtype(b, a);

    private static Cardinality PossibleCounts(SequenceType type) =>
        type.Item == AtomicType.Error ? type.Cardinality & Cardinality.Zero : type.Cardinality;

    private static bool AreSubtypes(ItemType[] types, ItemType b)
    {
        foreach (ItemType type in types)
        {
            if (!IsSubtype(type, b))
                return false;
        }
        return true;
    }

    /// <summary>The smaller types that together make up a type, or null if it cannot be split (§3.3.2.2).</summary>
    private static ItemType[]? AsChoice(ItemType type) => type switch
    {
        _ when type == ItemType.Any => [ChoiceType.GNode, AtomicType.AnyAtomic, FunctionType.Any],
        _ when type == AtomicType.AnyAtomic =>
        [
            AtomicType.UntypedAtomic, AtomicType.String, AtomicType.AnyUri, AtomicType.Boolean, ChoiceType.Numeric,
            AtomicType.Duration, AtomicType.DateTime, AtomicType.Date, AtomicType.Time, AtomicType.GYearMonth,
            AtomicType.GYear, AtomicType.GMonthDay, AtomicType.GMonth, AtomicType.GDay, AtomicType.HexBinary,
            AtomicType.Base64Binary, AtomicType.QName, AtomicType.Notation,
        ],
        EnumType { Values.Length: > 1 } strings => [.. strings.Values.Select(value => new EnumType([value]))],
        NodeType { Kind: null } => [.. Enum.GetValues<NodeKind>().Select(NodeType.Of)],
        NodeType { Names.Length: > 1, Declarations: null } node =>
            [.. node.Names.Select(name => new NodeType(node.Kind, [name], node.Annotation, node.Nillable))],
        NodeType { DocumentElement: { } element } => AsChoice(element)
            ?.Select(ItemType (part) => new NodeType(NodeKind.Document, documentElement: (NodeType)part)).ToArray(),
        _ => null,
    };

    private static bool IsSubtypeOfSingle(ItemType a, ItemType b) => (a, b) switch
    {
        (EnumType, AtomicType atomic) => AtomicType.String.DerivesFrom(atomic),
        (EnumType x, EnumType y) => x.Values.All(y.Contains),
        (NodeType x, NodeType y) => IsNodeSubtype(x, y),
        (JNodeType x, JNodeType y) => (x.Test == JKeyTest.Any ? y.Test == JKeyTest.Any : y.MatchesKey(x.Key))
            && IsSubtype(x.Value, y.Value),
        (FunctionType or MapType or ArrayType or RecordType, FunctionType y) =>
            y == FunctionType.Any || IsFunctionSubtype(a, y),
        (MapType x, MapType y) => IsSubtype(x.Key, y.Key) && IsSubtype(x.Value, y.Value),
        (ArrayType x, ArrayType y) => IsSubtype(x.Member, y.Member),
        (RecordType x, MapType y) => IsSubtype(AtomicType.String, y.Key) && HoldsOnly(x, y.Value),
        (RecordType x, RecordType y) => y == RecordType.Any || IsRecordSubtype(x, y),
        _ => false,
    };

    /// <summary>§3.3.2.5.</summary>
    private static bool IsNodeSubtype(NodeType a, NodeType b)
    {
        if (b.Kind is null || a.Kind != b.Kind)
            return b.Kind is null;
        if (b.DocumentElement is not null)
            return a.DocumentElement is not null && IsNodeSubtype(a.DocumentElement, b.DocumentElement);
        if (b.Declarations is not null && a.Declarations is null)
            return false;
        return (b.Names is null || Covers(b.Names, a.Names ?? [NameTest.Any]))
            && (b.Annotation is null || IsAnnotationSubtype(a, b));
    }

    private static bool Covers(NameTest[] wide, NameTest[] narrow) =>
        narrow.All(name => wide.Any(test => test.Covers(name)));

    private static bool IsAnnotationSubtype(NodeType a, NodeType b)
    {
        if (a.Kind == NodeKind.Attribute)
            return (a.Annotation ?? BuiltInTypes.AnySimpleType).DerivesFrom(b.Annotation!);
        return (b.Nillable || (a.Annotation is not null && !a.Nillable))
            && (a.Annotation ?? BuiltInTypes.AnyType).DerivesFrom(b.Annotation!);
    }

    /// <summary>§3.3.2.6 to §3.3.2.8.</summary>
    private static bool IsFunctionSubtype(ItemType a, FunctionType b)
    {
        if (a is ArrayType array)
            return b.TakesOnly(AtomicType.Integer) && IsSubtype(array.Member, b.Result);
        if (a is not FunctionType function)
        {
            return b.TakesOnly(AtomicType.AnyAtomic) && b.Result.AllowsEmpty
                && IsSubtype(a, new MapType(AtomicType.AnyAtomic, b.Result));
        }
        if (function == FunctionType.Any || function.Parameters.Length != b.Parameters.Length)
            return false;
        for (int i = 0; i < b.Parameters.Length; i++)
        {
            if (!IsSubtype(b.Parameters[i], function.Parameters[i]))
                return false;
        }
        return IsSubtype(function.Result, b.Result);
    }

    private static bool HoldsOnly(RecordType record, SequenceType type) =>
        type.IsAny || (record != RecordType.Any && record.Fields.All(field => IsSubtype(field.Type, type)));

    /// <summary>§3.3.2.9 and §3.3.2.10, for two different types.</summary>
    private static bool IsRecordSubtype(RecordType a, RecordType b)
    {
        if (a == RecordType.Any || a.IsRecursive || b.IsRecursive)
            return false;
        int shared = 0;
        foreach (RecordField field in b.Fields)
        {
            int index = a.IndexOf(field.Name);
            if (index < 0 ? !field.Type.AllowsEmpty : !IsSubtype(a.Fields[index].Type, field.Type))
                return false;
            shared += index < 0 ? 0 : 1;
        }
        return shared == a.Fields.Length;
    }
}
