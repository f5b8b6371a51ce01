namespace XPath.Core.Trees;

/// <summary>
/// Which names a tree may have, as one bit for each hash of a name. Most rules of a validator look for nodes that the
/// document has none of, and are answered by this without a search.
/// </summary>
internal sealed class NameFilter
{
    private const int HashBits = 12;

    /// <summary>A few searches would not repay making the filter.</summary>
    private const int FewestSearches = 16;

    private readonly ulong[] _bits = new ulong[(1 << HashBits) / 64];

    private NameFilter(ReadOnlySpan<QName> names)
    {
        foreach (QName name in names)
        {
            int hash = Hash(NodeCode.Of(NodeKind.Element, name));
            _bits[hash / 64] |= 1UL << hash;
        }
    }

    /// <summary>Whether it is sure that for one of some codes a tree has no node. Never for a window.</summary>
    public static bool LacksAny(Tree tree, ReadOnlySpan<int> codes)
    {
        TreeDetails details = tree.EnsureDetails();
        if (details.Window is not null || (details.Names is null && ++details.SearchesWithoutNames < FewestSearches))
            return false;
        ulong[] bits = (details.Names ??= new NameFilter(tree.Names))._bits;
        foreach (int code in codes)
        {
            if ((bits[Hash(code) / 64] & (1UL << Hash(code))) == 0)
                return true;
        }
        return false;
    }

    private static int Hash(int code) => (int)(((uint)(code & ~NodeCode.KindMask) * 0x9E3779B9u) >> (32 - HashBits));
}
