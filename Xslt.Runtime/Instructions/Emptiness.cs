namespace Xslt.Runtime.Instructions;

/// <summary>The two senses in which an item can be empty (XSLT 4.0 §8.5).</summary>
internal static class Emptiness
{
    /// <summary>Whether an item would add nothing to a node, as <c>xsl:on-empty</c> asks.</summary>
    public static bool IsVacuous(Item item) => item.Kind switch
    {
        ItemKind.Node => item.AsNode.Kind is NodeKind.Document or NodeKind.Text && IsDeemedEmpty(item),
        ItemKind.Array => HoldsOnly(item, IsVacuous),
        _ => item.IsAtomic && item.Text.IsEmpty,
    };

    /// <summary>Whether <c>xsl:where-populated</c> drops an item.</summary>
    public static bool IsDeemedEmpty(Item item) => item.Kind switch
    {
        ItemKind.Node when item.AsNode.Kind is NodeKind.Document or NodeKind.Element => !item.AsNode.HasChildren,
        ItemKind.Map => item.AsMap.Count == 0,
        ItemKind.Array => HoldsOnly(item, IsDeemedEmpty),
        _ => (item.IsNode || item.IsAtomic) && item.Text.IsEmpty,
    };

    private static bool HoldsOnly(Item array, Func<Item, bool> test)
    {
        RunGuard.Descend();
        foreach (Sequence member in array.AsArray)
        {
            foreach (Item item in member)
            {
                if (!test(item))
                    return false;
            }
        }

        return true;
    }
}
