using XPath.Core.Types.Schemas;

namespace Xslt.Runtime.Catching;

/// <summary>
/// Keeps what instructions push, to add it to the content of a node later. Unlike a sequence of new trees, it
/// remembers which text is unescaped or is a CDATA section.
/// </summary>
/// <param name="output">Where the events are to go.</param>
/// <param name="capacity">How many events are held back at most.</param>
internal sealed class OutputRecording(OutputBuilder output, int capacity) : Receiver
{
    private readonly bool _makesRoots = output.TakesItems;
    private OutputBuilder _source = null!;
    private long _count;

    /// <summary>Whether any event that is held makes a child.</summary>
    private bool _hasContent;

    /// <summary>Of the attribute and namespace nodes that are held: the first, and the first after a child.</summary>
    private (Node First, Node Late) _attributes;

    /// <summary>Whether some events have gone to the output, and so cannot be taken back.</summary>
    public bool HasReplayed { get; private set; }

    /// <summary>Made at the first event, as a recursion has a recording under way at each level.</summary>
    private EventLog Log => field ??= new();

    /// <summary>The builder to push to.</summary>
    public OutputBuilder Start() => _source = OutputBuilder.ForEvents(this, new Items(this));

    /// <summary>
    /// The builder to push to, with stages in front of the recording for its events and for its items.
    /// </summary>
    public OutputBuilder Start(Receiver events, Func<ItemSink, ItemSink> items) =>
        _source = OutputBuilder.ForEvents(events, items(new Items(this)));

    /// <summary>The error that a replay would raise for an attribute or a namespace that comes too late.</summary>
    public ProcessingException? LateAttribute() =>
        (output.TakesAttributes ? _attributes.Late : _attributes.First) is { Exists: true } node
            ? output.Misplaced($"The node {node.Name}")
            : null;

    public void Replay()
    {
        (HasReplayed, _count, _hasContent, _attributes) = (true, 0, false, default);
        Log.SendTo(output);
    }

    public override void StartDocument() => Next().AddStart(null, NamespaceScope.Empty, _source.BaseUri);

    public override void EndDocument() => Next().Add(EventKind.EndDocument);

    public override void StartElement(QName name, NamespaceScope scope) => Next().AddStart(name, scope, _source.BaseUri);

    public override void Attribute(QName name, ReadOnlySpan<char> value) => Next().Add(EventKind.Attribute, value, name);

    public override void SetAttributeType(AttributeType type) => Log.SetAttributeType(type);

    public override void SetAnnotation(Annotation annotation) => Log.SetAnnotation(annotation);

    public override void DeclareUnparsedEntity(string name, UnparsedEntity entity)
    {
        if (_makesRoots)
            output.DeclareUnparsedEntity(name, entity);
    }

    public override void EndElement() => Next().Add(EventKind.EndElement);

    public override void Text(ReadOnlySpan<char> text) => Next(isContent: !text.IsEmpty).Add(EventKind.Text, text);

    public override void UnescapedText(ReadOnlySpan<char> text) => Next().Add(EventKind.UnescapedText, text);

    public override void CDataText(ReadOnlySpan<char> text) => Next().Add(EventKind.CDataText, text);

    public override void Comment(ReadOnlySpan<char> text) => Next().Add(EventKind.Comment, text);

    public override void ProcessingInstruction(QName target, ReadOnlySpan<char> data) =>
        Next().Add(EventKind.ProcessingInstruction, data, target);

    /// <summary>The log, with room for one more event.</summary>
    private EventLog Next(bool isContent = true)
    {
        if (_count == capacity && capacity < int.MaxValue)
            Replay();
        _count++;
        _hasContent |= isContent;
        return Log;
    }

    private void Add(Item item)
    {
        bool isAttribute = item is { IsNode: true, AsNode.Kind: NodeKind.Attribute or NodeKind.Namespace };
        Next(isContent: !isAttribute).Add(item);
        if (isAttribute && !_attributes.First.Exists)
            _attributes.First = item.AsNode;
        if (isAttribute && _hasContent && !_attributes.Late.Exists)
            _attributes.Late = item.AsNode;
    }

    /// <summary>Takes what is pushed outside any element.</summary>
    private sealed class Items(OutputRecording recording) : ItemSink
    {
        public override bool Accept(Item item)
        {
            recording.Add(item);
            return true;
        }

        public override bool AcceptText(ReadOnlySpan<char> text)
        {
            recording.Text(text);
            return true;
        }
    }
}
