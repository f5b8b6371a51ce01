namespace XPath.Core.Model;

/// <summary>Replaces items by their typed values (XPath 4.0 §2.7.3).</summary>
internal static class Atomization
{
    /// <summary>Gives the atomized value of an item to a sink. False if the sink stopped it.</summary>
    public static bool Feed(Item item, ItemSink sink) =>
        item.IsUntypedNode ? sink.Accept(item.AsNode.UntypedValue)
        : item.IsAtomic ? sink.Accept(item)
        : FeedContent(item, sink);

    public static Sequence Atomize(Sequence value)
    {
        if (value.Only.IsNode)
            return value.Only.AsNode.TypedValue;
        if (IsAtomic(value))
            return value;
        ItemList atomized = ItemList.Rent();
        FeedEach(value, atomized);
        return atomized.Finish();
    }

    /// <summary>The one atomic item that a value atomizes to, or none.</summary>
    public static Item AtomizeOptional(Sequence value)
    {
        Sequence atomized = Atomize(value);
        return atomized.IsMultiple
            ? throw ErrorCode.XPTY0004.Error($"Expected at most one atomic item, but found {atomized}")
            : atomized.Only;
    }

    private static bool IsAtomic(Sequence value)
    {
        if (value.IsRange)
            return true;
        foreach (Item item in value.AsSpan())
        {
            if (!item.IsAtomic)
                return false;
        }
        return true;
    }

    private static bool FeedEach(Sequence items, ItemSink sink)
    {
        foreach (Item item in items)
        {
            if (!Feed(item, sink))
                return false;
        }
        return true;
    }

    private static bool FeedContent(Item item, ItemSink sink)
    {
        if (item.IsNode)
            return item.AsNode.TypedValue.Feed(sink);
        RunGuard.Descend();
        if (item.Kind == ItemKind.JNode)
            return FeedEach(item.AsJNode.Value, sink);
        if (item.Kind != ItemKind.Array)
            throw ErrorCode.FOTY0013.Error($"Expected an item that can be atomized, but found {item}");
        foreach (Sequence member in item.AsArray)
        {
            if (!FeedEach(member, sink))
                return false;
        }
        return true;
    }
}
