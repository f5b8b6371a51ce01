namespace Xslt.Runtime.Results;

/// <summary>Where one result goes. Disposing of it without <see cref="Commit"/> abandons the result.</summary>
internal abstract class ResultTarget : IDisposable
{
    /// <summary>Whether it takes one document, as opposed to any sequence.</summary>
    public abstract bool TakesDocument { get; }

    /// <summary>Takes items of the raw result before <see cref="Write"/> takes the rest, if it can.</summary>
    public virtual Action<Sequence>? WritePart => null;

    /// <summary>Takes the result as the events of a document, in place of <see cref="Write"/>.</summary>
    public abstract Receiver OpenDocument();

    /// <summary>Takes the raw result.</summary>
    public abstract void Write(Sequence items);

    public abstract void Commit();

    public virtual void Dispose()
    {
    }
}
