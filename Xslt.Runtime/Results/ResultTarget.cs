using XPath.Core.Serialization;

namespace Xslt.Runtime.Results;

/// <summary>Where one result goes. Disposing of it without <see cref="Commit"/> abandons the result.</summary>
internal abstract class ResultTarget : IDisposable
{
    /// <summary>Whether it takes one document, as opposed to any sequence.</summary>
    public abstract bool TakesDocument { get; }

    /// <summary>Takes the result as the events of a document, in place of <see cref="Write"/>.</summary>
    public abstract Receiver OpenDocument();

    /// <summary>Takes the raw result.</summary>
    public abstract void Write(Sequence items);

    public abstract void Commit();

    public virtual void Dispose()
    {
    }
}

/// <summary>Delivers a result as a value: a final result tree, or the raw items (XSLT 4.0 §2.4.6).</summary>
internal sealed class ValueTarget(OutputDefinition format, string? uri, Action<Sequence> deliver) : ResultTarget
{
    private TreeBuilder? _tree;
    private Sequence _items;

    public override bool TakesDocument => format.BuildsTree;

    public override Receiver OpenDocument() => _tree = new TreeBuilder();

    public override void Write(Sequence items)
    {
        if (TakesDocument)
            SequenceNormalizer.Send(items, format.Parameters.ItemSeparator, OpenDocument());
        else
            _items = items;
    }

    public override void Commit() => deliver(_tree is null ? _items : _tree.FinishAndRelease(uri));
}

/// <summary>Serializes a result. The serializer is made only when there is something for it.</summary>
internal class SerializingTarget(SerializationParameters parameters, Func<Serializer> open, Action? commit = null)
    : ResultTarget
{
    public override bool TakesDocument => parameters.IsForDocument;

    private Serializer Opened => field ??= open();

    public override Receiver OpenDocument() => Opened.Receiver!;

    public override void Write(Sequence items) => Opened.Write(items);

    public override void Commit()
    {
        Opened.Flush();
        try
        {
            commit?.Invoke();
        }
        catch (IOException cause)
        {
            throw OutputFailure.Of(cause);
        }
    }
}

/// <summary>Serializes a result to a file.</summary>
internal sealed class FileTarget(SerializationParameters parameters, OutputFile file, Action? written = null)
    : SerializingTarget(
        parameters, () => Serializer.Create(parameters, new StreamBufferWriter(file.Open())), file.Commit + written)
{
    public override void Dispose()
    {
        file.Dispose();
        base.Dispose();
    }
}
