using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.HigherOrder;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Collections;

namespace XPath.Core.Functions.Maps;

/// <summary>The functions on maps (F&amp;O 4.0 §14.4).</summary>
internal static class MapFunctions
{
    private const string Duplicates = "duplicates as (enum('reject', 'use-first', 'use-last', 'use-any', 'combine') "
        + "| fn(item()*, item()*) as item()*)?";

    private static readonly OptionSet BuildOptions = new("map:build", Duplicates);
    private static readonly OptionSet MergeOptions = new("map:merge", Duplicates);

    public static void Declare(FunctionLibrary library)
    {
        library.Add("map:size($map as map(*)) as xs:integer", call => call.Map(0).Count);
        library.AddBoolean("map:empty($map as map(*)) as xs:boolean", call => call.Map(0).Count == 0);
        library.AddBoolean(
            "map:contains($map as map(*), $key as xs:anyAtomicType) as xs:boolean",
            call => call.Map(0).Contains(call.Item(1)));
        library.Add(
            "map:get($map as map(*), $key as xs:anyAtomicType, $default as item()* := ()) as item()*",
            call => call.Map(0).TryGet(call.Item(1), out Sequence value) ? value : call.Value(2));
        library.Add("map:find($input as item()*, $key as xs:anyAtomicType) as array(*)", Find);

        library.AddFeed(
            "map:keys($map as map(*)) as xs:anyAtomicType*",
            (call, sink) => FeedEach(call.Map(0), static (entry, _) => entry.Key, sink));
        library.AddFeed(
            "map:items($map as map(*)) as item()*",
            (call, sink) => FeedEach(call.Map(0), static (entry, _) => entry.Value, sink));
        library.AddFeed(
            "map:entries($map as map(*)) as map(*)*",
            (call, sink) => FeedEach(call.Map(0), static (entry, _) => MapItem.Of(entry.Key, entry.Value), sink));
        library.AddFeed(
            """
            map:for-each($map as map(*),
                $action as fn($key as xs:anyAtomicType, $value as item()*, $pos as xs:integer) as item()*) as item()*
            """,
            ForEach,
            Callbacks.Effects);

        library.Add(
            "map:entry($key as xs:anyAtomicType, $value as item()*) as map(*)",
            call => MapItem.Of(call.Item(0), call.Value(1)));
        library.Add(
            "map:put($map as map(*), $key as xs:anyAtomicType, $value as item()*) as map(*)",
            call => call.Map(0).Put(call.Item(1), call.Value(2)));
        library.Add("map:remove($map as map(*), $keys as xs:anyAtomicType*) as map(*)", Remove);
        library.Add(
            """
            map:filter($map as map(*),
                $predicate as fn($key as xs:anyAtomicType, $value as item()*, $pos as xs:integer) as xs:boolean?)
                as map(*)
            """,
            Filter,
            Callbacks.Effects);
        library.Add("map:merge($maps as map(*)*, $options as map(*)? := {} (:default-on-empty:)) as map(*)", Merge);
        library.Add(
            """
            map:build($input as item()*,
                $key as (fn($item as item(), $pos as xs:integer) as xs:anyAtomicType*)?
                := fn:identity#1 (:default-on-empty:),
                $value as (fn($item as item(), $pos as xs:integer) as item()*)? := fn:identity#1 (:default-on-empty:),
                $options as map(*)? := {} (:default-on-empty:)) as map(*)
            """,
            Build,
            Callbacks.Effects);
    }

    private static bool FeedEach(MapItem map, Func<MapEntry, int, Sequence> select, ItemSink sink)
    {
        int position = 0;
        foreach (MapEntry entry in map)
        {
            if (!select(entry, ++position).Feed(sink))
                return false;
        }
        return true;
    }

    private static bool ForEach(Call call, ItemSink sink)
    {
        FunctionItem action = call.Function(1);
        return FeedEach(call.Map(0), (entry, position) => action.Call(entry.Key, entry.Value, position), sink);
    }

    private static Sequence Find(Call call)
    {
        List<Sequence> found = [];
        Find(call.Value(0), call.Item(1), found);
        return ArrayItem.Of([.. found]);
    }

    private static void Find(Sequence input, Item key, List<Sequence> found)
    {
        RunGuard.Descend();
        foreach (Item item in input.IsRange ? Sequence.Empty : input)
        {
            var container = item.Reference as Container;
            int match = container is MapItem ? container.SlotOf(key) : -1;
            for (int slot = 0; slot < container?.Slots; slot++)
            {
                Sequence value = container.EntryAt(slot).Value;
                if (slot == match)
                    found.Add(value);
                Find(value, key, found);
            }
        }
    }

    private static Sequence Remove(Call call)
    {
        MapItem map = call.Map(0);
        foreach (Item key in call.Value(1))
            map = map.Remove(key);
        return WithoutAnnotation(map);
    }

    /// <summary>§14.5: no function of this family returns a record.</summary>
    private static MapItem WithoutAnnotation(MapItem map) => map.RecordType is null ? map : new MapBuilder(map).Build();

    private static Sequence Filter(Call call)
    {
        FunctionItem predicate = call.Function(1);
        var kept = new MapBuilder();
        int position = 0;
        foreach ((Item key, Sequence value) in call.Map(0))
        {
            if (predicate.Holds(key, value, ++position))
                kept.Set(key, value);
        }
        return kept.Build();
    }

    private static DuplicatePolicy PolicyOf(MapItem options, OptionSet declared, DuplicatePolicy fallback) =>
        options.Count > 0 && declared.Read(options)["duplicates"] is { IsEmpty: false } option
            ? DuplicatePolicy.From(option.Only)
            : fallback;

    /// <summary>
    /// A few entries are added to a large first map without copying it, so merging in a loop is not quadratic.
    /// </summary>
    private static Sequence Merge(Call call)
    {
        var merger = new MapMerger(PolicyOf(call.Map(1), MergeOptions, DuplicatePolicy.UseFirst));
        call.Feed(0, merger);
        return WithoutAnnotation(merger.Finish());
    }

    private static Sequence Build(Call call)
    {
        FunctionItem keysOf = call.Function(1), valueOf = call.Function(2);
        DuplicatePolicy policy = PolicyOf(call.Map(3), BuildOptions, DuplicatePolicy.Combine);
        var map = new MapBuilder();
        call.Visit((item, position) =>
        {
            foreach (Item key in keysOf.Call(item, position))
                policy.Add(map, key, valueOf.Call(item, position));
            return true;
        });
        return map.Build();
    }
}
