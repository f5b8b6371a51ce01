namespace Xslt.Runtime.Merging;

/// <summary>An item, the source that it is from, and its combined merge key value.</summary>
internal readonly record struct MergeItem(Item Item, MergeSource Source, Sequence[] Key);

/// <summary>The current merge group and key (XSLT 4.0 §15.5).</summary>
internal sealed record MergeGroup(MergeSource[] Sources, MergeItem[] Members)
{
    public Sequence[] Key => Members[0].Key;

    /// <summary>The items from the source with a name or, for null, from all.</summary>
    public Sequence ItemsOf(string? sourceName)
    {
        if (sourceName is not null && !Sources.Any(source => source.Name == sourceName))
            throw ErrorCode.XTDE3490.Error($"No xsl:merge-source here is named \"{sourceName}\"");

        ItemList items = ItemList.Rent();
        foreach (MergeItem member in Members)
        {
            if (sourceName is null || member.Source.Name == sourceName)
                items.Add(member.Item);
        }

        return items.Finish();
    }
}
