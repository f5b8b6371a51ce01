using XPath.Core.Model.Collections;

namespace XPath.Core.Functions.Maps;

/// <summary>
/// Merges maps as they come, so that thousands of one entry are never held together. A few entries are put into a large
/// first map, which keeps merging in a loop linear. Once that has cost as much as a copy, a new map is built.
/// </summary>
internal sealed class MapMerger(DuplicatePolicy policy) : ItemSink
{
    /// <summary>Changing a map costs about this many times as much for each entry as building one does.</summary>
    private const int CostOfChange = 8;

    private MapItem? _changed;
    private MapBuilder? _builder;
    private long _added;

    public MapItem Finish() => _builder?.Build() ?? _changed ?? MapItem.Empty;

    public override bool Accept(Item item)
    {
        MapItem map = item.AsMap;
        if (_changed is null)
        {
            _changed = map;
            return true;
        }
        _added += map.Count;
        if (_builder is null && _added * CostOfChange > _changed.Count)
            _builder = new MapBuilder(_changed, room: map.Count);
        foreach ((Item key, Sequence value) in map)
        {
            if (_builder is null)
                _changed = policy.Put(_changed, key, value);
            else
                policy.Add(_builder, key, value);
        }
        return true;
    }
}
