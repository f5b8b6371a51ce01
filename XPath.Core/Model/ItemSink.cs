namespace XPath.Core.Model;

/// <summary>
/// Takes the items of a sequence as they are produced. This is the engine's lazy iteration: the producer runs the
/// loop and the consumer stops it, so no operation needs a state machine and nothing is computed past the last item
/// that is wanted.
/// </summary>
internal abstract class ItemSink
{
    /// <summary>Whether it is likely to want only the first items. If not, a value is best computed in one go.</summary>
    public virtual bool MayStop => false;

    /// <summary>Takes the next item. False asks the producer to stop.</summary>
    public abstract bool Accept(Item item);

    /// <summary>Takes a new text node. A sink that wants only its text overrides this, and no node is made.</summary>
    public virtual bool AcceptText(ReadOnlySpan<char> text) => Accept(Trees.Orphans.Text(text));

    /// <summary>Takes several items. A sink that can use a whole sequence without a loop overrides this.</summary>
    public virtual bool AcceptAll(Sequence items)
    {
        foreach (Item item in items)
        {
            if (!Accept(item))
                return false;
        }
        return true;
    }

    /// <summary>Takes the same items, which are not none, several times over.</summary>
    public virtual bool AcceptRepeated(Sequence items, long times)
    {
        for (; times > 0; times--)
        {
            RunGuard.Check();
            if (!items.Feed(this))
                return false;
        }
        return true;
    }
}
