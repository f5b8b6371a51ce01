using Xslt.Runtime.Catching;

namespace Xslt.Runtime.Streaming;

/// <summary>
/// Passes on what instructions push while it is made, where ordinarily each new element would be built as a tree so
/// that it can be looked at as an item. A subclass sees such an element by its events, and other items as they are.
/// </summary>
internal abstract class Relay : ReceiverFilter
{
    /// <summary>Each relay around an event handles it again, so they nest no deeper than this.</summary>
    private const int Deepest = 32;

    private readonly OutputRecording _recording;

    protected Relay(OutputBuilder output)
        : base(null) => Next = _recording = new OutputRecording(output, capacity: 1);

    /// <summary>Whether an item is an open node, for which a result may be of any size.</summary>
    public static bool IsWorthwhileFor(Item origin)
    {
        if (StreamedDocument.Of(origin) is null)
            return false;
        int depth = 0;
        for (Node above = origin.AsNode.Parent; above.Exists && depth < Deepest; above = above.Parent)
            depth++;
        return depth < Deepest;
    }

    /// <summary>Passes on all that an evaluator pushes.</summary>
    public void Run(Evaluator content, in Context context)
    {
        content.Push(context, Start());
        Finish();
    }

    /// <summary>The builder to push to. Call <see cref="Finish"/> at the end.</summary>
    public virtual OutputBuilder Start() => _recording.Start(this, Before);

    public virtual void Finish() => _recording.Replay();

    // In the tree that is not built, all text would be plain, but for that of XSLT 1.0.
    public sealed override void UnescapedText(ReadOnlySpan<char> text) => Text(text);

    public sealed override void CDataText(ReadOnlySpan<char> text) => Text(text);

    public override void LastingUnescapedText(ReadOnlySpan<char> text) => Next.LastingUnescapedText(text);

    public override void DeclareUnparsedEntity(string name, UnparsedEntity entity) =>
        Next.DeclareUnparsedEntity(name, entity);

    /// <summary>The sink for the items that are not new elements or documents.</summary>
    protected abstract ItemSink Before(ItemSink next);
}
