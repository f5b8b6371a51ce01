namespace Xslt.Runtime.Execution;

/// <summary>An item, the name of its source, and its combined merge key value.</summary>
internal readonly record struct MergeItem(Item Item, string? Source, Sequence[] Key);

/// <summary>The current merge group and key (XSLT 4.0 §15.5).</summary>
internal sealed record MergeGroup(string?[] Sources, MergeItem[] Members)
{
    public Sequence[] Key => Members[0].Key;

    /// <summary>The items from the source with a name or, for null, from all.</summary>
    public Sequence ItemsOf(string? sourceName)
    {
        if (sourceName is not null && !Sources.Contains(sourceName))
            throw ErrorCode.XTDE3490.Error($"No xsl:merge-source here is named \"{sourceName}\"");

        ItemList items = ItemList.Rent();
        foreach (MergeItem member in Members)
        {
            if (sourceName is null || member.Source == sourceName)
                items.Add(member.Item);
        }

        return items.Finish();
    }
}
