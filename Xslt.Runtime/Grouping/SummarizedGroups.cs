using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Grouping;

/// <summary>Keeps summarized groups until the stream ends, and sees that they keep few windows alive.</summary>
/// <param name="needsInitialItem">Whether anything reads the initial item of a group.</param>
/// <param name="allowsExcerpts">Whether that may be kept apart from its window.</param>
internal sealed class SummarizedGroups(bool needsInitialItem, bool allowsExcerpts)
{
    /// <summary>A window in which more groups start costs less than their excerpts would.</summary>
    private const int MostExcerpts = 32;

    /// <summary>The first of the groups that started in the same tree as the last did.</summary>
    private int _first;

    public List<Group> All { get; } = [];

    public void Add(Group group)
    {
        Capacity.CheckItems(All.Count + 1L);
        if (needsInitialItem && All.Count > 0 && All[^1].Initial.Reference != group.Initial.Reference)
            LeaveWindow();
        All.Add(needsInitialItem ? group : new Group(true, group.Key) { Rest = group.Rest });
    }

    private void LeaveWindow()
    {
        for (int i = _first; allowsExcerpts && i < All.Count && All.Count - _first <= MostExcerpts; i++)
        {
            Group group = All[i];
            if (group.Initial is { IsNode: true, AsNode: { Kind: NodeKind.Element, IsPartial: false } element }
                && element.Tree.Window is not null)
            {
                All[i] = new Group(Excerpts.Of(element), group.Key) { Rest = group.Rest };
            }
        }

        _first = All.Count;
    }
}
