using XPath.Core.Model.Collections;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Modes;

/// <summary>The built-in rules of <c>on-no-match="shallow-copy-all"</c> for maps and arrays (XSLT 4.0 §6.10.4).</summary>
internal static class ShallowCopyAll
{
    private const string Value = "value";

    private static readonly RecordType ValueRecord = new([new RecordField(Value, SequenceType.Any)]);

    public static Item Copy(Mode mode, in Context focus, ParameterValues? arguments)
    {
        Item item = focus.Value.Only;
        return item.Kind == ItemKind.Array ? CopyArray(item.AsArray, mode, focus, arguments) : CopyMap(item.AsMap, mode, focus, arguments);
    }

    /// <summary>Each member goes to the rules as a value record, and each value record that comes back is a member.</summary>
    private static ArrayItem CopyArray(ArrayItem array, Mode mode, in Context focus, ParameterValues? arguments)
    {
        ItemList records = ItemList.Rent();
        foreach (Sequence member in array)
            records.Add(ValueRecord.Create(member));
        Sequence results = Apply(records.Finish(), mode, focus, arguments);
        var members = new Sequence[results.Count];
        for (int i = 0; i < members.Length; i++)
        {
            Item result = results[i];
            if (result.Kind != ItemKind.Map || result.AsMap.Count != 1 || !result.AsMap.TryGet(Value, out members[i]))
            {
                throw ErrorCode.XPTY0004.Error(
                    $"A template rule for a member of an array must return value records such as {{ 'value': 1 }}, but one returns {result}");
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
                return MapItem.Of(key, Apply(value, mode, focus, arguments));
            }
            entries.Add(MapItem.Of(key, value));
        }
        var copy = new MapBuilder();
        foreach (Item result in Apply(entries.Finish(), mode, focus, arguments))
        {
            if (result.Kind != ItemKind.Map)
                throw ErrorCode.XTTE3375.Error($"A template rule for an entry of a map must return maps, but one returns {result}");
            foreach ((Item key, Sequence value) in result.AsMap)
            {
                if (!copy.TryAdd(key, value))
                    throw ErrorCode.XTDE3365.Error($"The template rules for the entries of a map return two whose key is {key}");
            }
        }
        return copy.Build();
    }

    private static Sequence Apply(Sequence items, Mode mode, in Context focus, ParameterValues? arguments)
    {
        ItemList results = ItemList.Rent();
        OutputBuilder output = OutputBuilder.ForItems(results);
        mode.Apply(focus.WithFrame([]), items, arguments, output);
        output.Finish();
        return results.Finish();
    }
}
