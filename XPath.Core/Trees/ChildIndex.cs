using System.Runtime.InteropServices;

namespace XPath.Core.Trees;

/// <summary>
/// The children of one wide element by their codes, so that asking an invoice of thousands of lines for its header
/// fields does not pass all the lines each time. It is built only once the children have been walked a few times.
/// </summary>
internal sealed class ChildIndex(Node parent)
{
    private const int WalksBeforeIndexing = 3;

    /// <summary>Threads may each build it, and may lose each other's counts.</summary>
    private Dictionary<int, List<int>>? _byCode;
    private int _walks;

    /// <summary>The indexes of the children with a code, from an index on. False if they should be walked.</summary>
    public bool TryFind(int code, int from, out ReadOnlySpan<int> children)
    {
        children = [];
        if (_byCode is null && ++_walks <= WalksBeforeIndexing)
            return false;
        children = CollectionsMarshal.AsSpan((_byCode ??= Build()).GetValueOrDefault(code));
        int found = children.BinarySearch(from);
        children = children[(found < 0 ? ~found : found)..];
        return true;
    }

    private Dictionary<int, List<int>> Build()
    {
        Dictionary<int, List<int>> byCode = [];
        foreach (Node child in parent.Children)
        {
            if (child.Code > NodeCode.KindMask)
                (CollectionsMarshal.GetValueRefOrAddDefault(byCode, child.Code, out _) ??= []).Add(child.Index);
        }
        return byCode;
    }
}
