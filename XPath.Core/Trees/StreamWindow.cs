namespace XPath.Core.Trees;

/// <summary>
/// Says which part of a streamed document a tree is. Such a tree starts with copies of the nodes that were open when
/// the window before it ended, with their attributes, and then has the nodes that are new. The <em>place</em> of a node
/// is the index that it would have in a tree of the whole document, so it is the same for every copy.
/// </summary>
/// <param name="Document">What reads the windows.</param>
/// <param name="Order">The <see cref="Tree.Order"/> that they all share.</param>
/// <param name="Repeated">The places of the copies.</param>
/// <param name="First">The place of the first new node.</param>
/// <param name="Innermost">The index of the innermost element that goes on in the next window, or -1.</param>
internal sealed record StreamWindow(object Document, long Order, long[] Repeated, long First, int Innermost)
{
    public long PlaceOf(int index) => index < Repeated.Length ? Repeated[index] : First + (index - Repeated.Length);

    /// <summary>The index of the node with a place, which is negative if it ended before this window.</summary>
    public int IndexOf(long place) =>
        place < First ? Array.BinarySearch(Repeated, place) : (int)(place - First) + Repeated.Length;

    /// <summary>Whether a node of this window has content beyond it.</summary>
    public bool IsOpen(Node node) => node.Index <= Innermost && node.Tree.After(node.Index) > Innermost;
}
