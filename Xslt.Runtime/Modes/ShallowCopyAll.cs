using XPath.Core.Model.Collections;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Modes;

/// <summary>
/// The built-in rules of <c>on-no-match="shallow-copy-all"</c> for maps and arrays (XSLT 4.0 §6.10.4).
/// </summary>
internal static class ShallowCopyAll
{
    private const string Value = "value";

    private static readonly RecordType ValueRecord = new([new RecordField(Value, SequenceType.Any)]);

    public static Item Copy(Mode mode, in Context focus, ParameterValues? arguments)
    {
        Item item = focus.Value.Only;
        return item.Kind == ItemKind.Array
            ? CopyArray(item.AsArray, mode, focus, arguments)
            : CopyMap(item.AsMap, mode, focus, arguments);
    }

    /// <summary>
    /// Each member goes to the rules as a value record, and each value record that comes back is a member.
    /// </summary>
    private static ArrayItem CopyArray(ArrayItem array, Mode mode, in Context focus, ParameterValues? arguments)
    {
        ItemList records = ItemList.Rent();
        foreach (Sequence member in array)
            records.Add(ValueRecord.Create(member));
        Sequence results = mode.Evaluate(focus, records.Finish(), arguments);
        var members = new Sequence[results.Count];
        for (int i = 0; i < members.Length; i++)
        {
            Item result = results[i];
            MapItem record = result.Kind == ItemKind.Map ? result.AsMap : MapItem.Empty;
            if (record.Count != 1 || !record.TryGet(Value, out members[i]))
            {
                throw ErrorCode.XPTY0004.Error(
                    $"Expected value records, such as {{ 'value': 1 }}, for a member of an array, but found {result}");
            }
        }
        return ArrayItem.Of(members);
    }

    /// <summary>Several entries go to the rules as maps of one entry. Of one entry, the value goes.</summary>
    private static MapItem CopyMap(MapItem map, Mode mode, in Context focus, ParameterValues? arguments)
    {
        ItemList entries = ItemList.Rent();
        foreach ((Item key, Sequence value) in map)
        {
            if (map.Count == 1)
            {
                entries.Return();
                return MapItem.Of(key, mode.Evaluate(focus, value, arguments));
            }
            entries.Add(MapItem.Of(key, value));
        }
        var copy = new MapBuilder();
        foreach (Item result in mode.Evaluate(focus, entries.Finish(), arguments))
        {
            if (result.Kind != ItemKind.Map)
            {
                throw ErrorCode.XTTE3375.Error($"Expected maps for an entry of a map, but found {result}")
                    .Advising(Mistake.EntryIsNoMap);
            }
            foreach ((Item key, Sequence value) in result.AsMap)
            {
                if (!copy.TryAdd(key, value))
                    throw ErrorCode.XTDE3365.Error($"The rules for a map give two entries with the key {key}");
            }
        }
        return copy.Build();
    }
}
