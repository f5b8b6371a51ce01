using XPath.Core.Model.Collections;

namespace XPath.Core.Types.Coercing;

/// <summary>Coerces or casts a value, or says why that cannot be done.</summary>
internal delegate Refusal? Conversion(Sequence value, SequenceType type, out Sequence result);

/// <summary>Converts arrays, maps and records part by part, which coercion and casting do alike.</summary>
internal static class ContainerConversion
{
    public static Refusal? ToArray(ArrayItem array, ArrayType type, Conversion convert, out Sequence result)
    {
        result = array;
        Sequence[]? members = null;
        for (int i = 0; i < array.Count; i++)
        {
            if (convert(array[i], type.Member, out Sequence member) is { } refusal)
                return refusal.In($"member {i + 1}");
            if (!member.Only.IsSame(array[i].Only))
                (members ??= array.ToArray())[i] = member;
        }
        if (members is not null)
            result = ArrayItem.Of(members);
        return null;
    }

    /// <summary>Converts the entries of a map. The error code is for keys that become the same.</summary>
    public static Refusal? ToMap(MapItem map, MapType type, Conversion convert, ErrorCode code, out Sequence result)
    {
        result = map;
        var converted = new MapBuilder(map.Count);
        bool isChanged = false;
        foreach (MapEntry entry in map)
        {
            if (convert(entry.Key, type.Key.One, out Sequence key) is { } unfitKey)
                return unfitKey.In("a key");
            if (convert(entry.Value, type.Value, out Sequence value) is { } unfitValue)
                return unfitValue.In($"the entry {StringValues.Quote(entry.Key.Text)}");
            if (!converted.TryAdd(key.Only, value))
                return new Refusal(map, code) { Detail = $" in which two keys become {key}" };
            isChanged |= !key.Only.IsSame(entry.Key) || !value.Only.IsSame(entry.Value.Only);
        }
        if (isChanged)
            result = converted.Build();
        return null;
    }

    /// <summary>Makes a record of the entries that are fields. The error code is for a field that is missing.</summary>
    public static Refusal? ToRecord(
        MapItem map, RecordType type, Conversion convert, ErrorCode code, out Sequence result)
    {
        RunGuard.Descend();
        result = map;
        var values = new Sequence[type.Fields.Length];
        for (int i = 0; i < values.Length; i++)
        {
            (string name, SequenceType fieldType) = type.Fields[i];
            if (!map.TryGet(name, out Sequence value) && !fieldType.AllowsEmpty)
                return new Refusal(map, code) { Detail = $" without the field {StringValues.Quote(name)}" };
            if (convert(value, fieldType, out values[i]) is { } refusal)
                return refusal.In($"the field {StringValues.Quote(name)}");
        }
        result = type.Create(values);
        return null;
    }
}
