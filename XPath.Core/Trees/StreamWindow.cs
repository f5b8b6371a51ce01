using System.Diagnostics.CodeAnalysis;

namespace XPath.Core.Trees;

/// <summary>
/// Says which part of a streamed document a tree is. Such a tree starts with copies of the nodes that were open when
/// the window before it ended, with their attributes, and then has the nodes that are new. The <em>place</em> of a node
/// is the index that it would have in a tree of the whole document, so it is the same for every copy. A node is
/// <em>partial</em> if it is such a copy, or if it is <em>open</em>: its content goes on in the next window.
/// </summary>
/// <param name="Series">What all the windows of the document share.</param>
/// <param name="Repeated">The places of the copies.</param>
/// <param name="First">The place of the first new node.</param>
/// <param name="Innermost">The index of the innermost open node, or -1.</param>
internal sealed record StreamWindow(WindowSeries Series, long[] Repeated, long First, int Innermost)
{
    /// <summary>
    /// The error for what the streamability analysis could not foresee. Neither <c>xsl:try</c> nor a pattern may take
    /// it for a property of the data.
    /// </summary>
    public static ProcessingException CannotStream(string reason)
    {
        ProcessingException error = ErrorCode.XTSE3430.Error($"This cannot be streamed. {reason}");
        error.IsCatchable = false;
        return error;
    }

    [DoesNotReturn]
    public static int ThrowNotHeld() => throw CannotStream(
        "It reads a part of the streamed document that is not in memory. "
        + "Work on a copy that copy-of() or snapshot() makes, or do not declare the document streamable");

    public long PlaceOf(int index) => index < Repeated.Length ? Repeated[index] : First + (index - Repeated.Length);

    /// <summary>The index of the node with a place, which is negative if it ended before this window.</summary>
    public int IndexOf(long place) =>
        place < First ? Array.BinarySearch(Repeated, place) : (int)(place - First) + Repeated.Length;

    /// <summary>Whether a node of this window has content beyond it.</summary>
    public bool IsOpen(Node node) => node.Index <= Innermost && node.Tree.AfterHeld(node.Index) > Innermost;

    /// <summary>Makes a finished tree this window, and marks its partial nodes.</summary>
    public void Describe(Tree tree)
    {
        tree.EnsureDetails().Window = this;
        for (int i = 0; i < Repeated.Length; i++)
        {
            if (tree.IsContainer(i))
                tree.Records[i].MarkPartial();
        }
        for (int open = Innermost; open >= 0; open = tree.Records[open].Parent)
            tree.Records[open].MarkPartial();
    }
}

/// <summary>What the windows of one streamed document share.</summary>
/// <param name="document">What reads them.</param>
internal sealed class WindowSeries(object document)
{
    private bool _isTakenAsOneElement;
    private bool _hasMoreAtTop;

    public object Document => document;

    /// <summary>The <see cref="Tree.Order"/> of them all.</summary>
    public long Order { get; } = Tree.NextOrder();

    /// <summary>
    /// Whether the document holds one element and no text, as far as it has been read. Parsed XML always does. Any
    /// other document that later turns out not to is then an error.
    /// </summary>
    public bool TakeAsOneElement() => _isTakenAsOneElement = !_hasMoreAtTop;

    /// <summary>Notes that the document node has text, or a second element.</summary>
    public void AddMoreAtTop() => _hasMoreAtTop = !_isTakenAsOneElement
        ? true
        : throw StreamWindow.CannotStream("A document that passed document-node(element()) has more than one element");
}
