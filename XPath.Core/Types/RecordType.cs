using XPath.Core.Model.Collections;

namespace XPath.Core.Types;

/// <summary>A field of a record type.</summary>
internal readonly record struct RecordField(string Name, SequenceType Type)
{
    public override string ToString() =>
        (XmlCharacters.IsNCName(Name) ? Name : Literal.Of(Name)) + (Type.IsAny ? "" : $" as {Type}");
}

/// <summary>A type of records, and the type annotation of one (XPath 4.0 §3.2.8.3).</summary>
internal sealed class RecordType : ItemType
{
    private readonly Func<RecordField[]>? _resolve;
    private RecordField[]? _fields;
    private bool? _isRecursive;

    /// <summary>The records of a type have the same keys in the same slots, so they share one index.</summary>
    private KeyIndex _index;

    public RecordType(RecordField[] fields) => _fields = fields;

    /// <summary>
    /// A named type. Its fields are asked for when first needed, so they may refer to the type itself.
    /// </summary>
    public RecordType(QName name, Func<RecordField[]> fields) => (Name, _resolve) = (name, fields);

    /// <summary><c>record(*)</c>, whose fields mean nothing.</summary>
    public static new RecordType Any { get; } = new([]);

    public QName? Name { get; }

    public RecordField[] Fields => _fields ??= _resolve!();

    /// <summary>Whether the definition refers to itself, directly or not (§3.2.8.3.1).</summary>
    public bool IsRecursive => _isRecursive ??= Name is not null && IsReachedFrom(this, []);

    /// <summary>The signature that such a record has as a function (§4.15.1.3).</summary>
    public FunctionType Signature =>
        field ??= new([new EnumType(Array.ConvertAll(Fields, each => each.Name)).One], SequenceType.Any);

    public override ItemFamilies Families => ItemFamilies.Map;

    /// <summary>The index of a field, or -1.</summary>
    public int IndexOf(string name)
    {
        int index = Fields.Length - 1;
        while (index >= 0 && Fields[index].Name != name)
            index--;
        return index;
    }

    /// <summary>
    /// A record with a value for each field, in order. The values are trusted to have the fields' types.
    /// </summary>
    public MapItem Create(params ReadOnlySpan<Sequence> values)
    {
        RecordField[] fields = Fields;
        var entries = new MapEntry[fields.Length];
        for (int i = 0; i < entries.Length; i++)
            entries[i] = new(fields[i].Name, values[i]);
        if (!_index.HasTable)
            _index = KeyIndex.Of(entries);
        return new RecordItem(this, entries, _index);
    }

    /// <summary>A value for a field that holds a function: an anonymous one, with the field's type.</summary>
    public FunctionItem Method(string name, NativeBody body) =>
        new NativeFunction(null, (FunctionType)Fields[IndexOf(name)].Type.Item, body);

    public override bool Matches(Item item) =>
        item.Reference is RecordItem record && Subtyping.IsSubtype(record.RecordType, this);

    public override string ToString() =>
        Name?.ToString() ?? (this == Any ? "record(*)" : TypeText.Of(() => $"record({string.Join(", ", Fields)})"));

    private static IEnumerable<ItemType> PartsOf(ItemType type) => type switch
    {
        RecordType record => record.Fields.Select(field => field.Type.Item),
        ChoiceType choice => choice.Alternatives,
        FunctionType function => function.Parameters.Append(function.Result).Select(part => part.Item),
        MapType map => [map.Value.Item],
        ArrayType array => [array.Member.Item],
        JNodeType node => [node.Value.Item],
        _ => [],
    };

    private bool IsReachedFrom(ItemType type, HashSet<ItemType> seen)
    {
        StackGuard.Check();
        return seen.Add(type) && PartsOf(type).Any(part => part == this || IsReachedFrom(part, seen));
    }
}
