using XPath.Core.Functions.Library;
using XPath.Core.Model.Collections;
using XPath.Core.Text.Regexes;
using XPath.Core.Types;

namespace XPath.Core.Functions.Regexes;

/// <summary>The groups of a match as functions give them.</summary>
internal static class CapturedGroups
{
    private static RecordType GroupType => field ??= StandardRecords.Get("captured-group-record");

    /// <summary>
    /// A record for each group that took part in the match, from a given number on (XSLT 4.0 §17.2.1).
    /// </summary>
    public static MapItem Groups(this RegexSegment segment, int first = 0)
    {
        var groups = new MapBuilder();
        foreach ((int number, Item key, string? name, int position) in segment.Captures(first))
            groups.Set(key, GroupType.Create(segment.Group(number), position, number, name));
        return groups.Build();
    }
}
