using XPath.Core;
using XPath.Core.Trees;
using XPath.Core.Types.Schemas;

namespace Xslt.Runtime.Instructions.Catching;

/// <summary>
/// Keeps what instructions push, to add it to the content of a node later. Unlike a sequence of new trees, it
/// remembers which text is unescaped or is a CDATA section.
/// </summary>
/// <param name="output">Where the events are to go.</param>
/// <param name="capacity">How many events are held back at most.</param>
internal sealed class OutputRecording(OutputBuilder output, int capacity) : Receiver
{
    private readonly List<Event> _events = [];
    private readonly bool _makesRoots = output.TakesItems;
    private OutputBuilder _source = null!;

    private enum Kind
    {
        Item,
        StartDocument,
        EndDocument,
        StartElement,
        Attribute,
        EndElement,
        Text,
        UnescapedText,
        CDataText,
        Comment,
        ProcessingInstruction,
    }

    /// <summary>Whether some events have gone to the output, and so cannot be taken back.</summary>
    public bool HasReplayed { get; private set; }

    /// <summary>The builder to push to.</summary>
    public OutputBuilder Start() => _source = OutputBuilder.ForEvents(this, new Items(this));

    /// <summary>
    /// The builder to push to, with stages in front of the recording for its events and for its items.
    /// </summary>
    public OutputBuilder Start(Receiver events, Func<ItemSink, ItemSink> items) =>
        _source = OutputBuilder.ForEvents(events, items(new Items(this)));

    /// <summary>The error that a replay would raise for an attribute or a namespace that comes too late.</summary>
    public ProcessingException? LateAttribute()
    {
        bool isInTime = output.TakesAttributes;
        foreach (Event recorded in _events)
        {
            Item item = recorded.Kind == Kind.Item ? recorded.Value : default;
            if (item is not { IsNode: true, AsNode.Kind: NodeKind.Attribute or NodeKind.Namespace })
                isInTime &= recorded.Kind == Kind.Text && recorded.Value.Text.IsEmpty;
            else if (!isInTime)
                return output.Misplaced($"The node {item.AsNode.Name}");
        }
        return null;
    }

    public void Replay()
    {
        HasReplayed = true;
        foreach (Event recorded in _events)
            recorded.SendTo(output);
        _events.Clear();
    }

    public override void StartDocument() => Add(new(Kind.StartDocument, _source.BaseUri));

    public override void EndDocument() => Add(new(Kind.EndDocument));

    public override void StartElement(QName name, NamespaceScope scope) =>
        Add(new(Kind.StartElement, _source.BaseUri, name, scope));

    public override void Attribute(QName name, ReadOnlySpan<char> value) => Add(Kind.Attribute, value, name);

    public override void SetAttributeType(AttributeType type) => _events[^1] = _events[^1] with { Type = type };

    public override void SetAnnotation(Annotation annotation) =>
        _events[^1] = _events[^1] with { Annotation = annotation };

    public override void DeclareUnparsedEntity(string name, UnparsedEntity entity)
    {
        if (_makesRoots)
            output.DeclareUnparsedEntity(name, entity);
    }

    public override void EndElement() => Add(new(Kind.EndElement));

    public override void Text(ReadOnlySpan<char> text) => Add(Kind.Text, text);

    public override void UnescapedText(ReadOnlySpan<char> text) => Add(Kind.UnescapedText, text);

    public override void CDataText(ReadOnlySpan<char> text) => Add(Kind.CDataText, text);

    public override void Comment(ReadOnlySpan<char> text) => Add(Kind.Comment, text);

    public override void ProcessingInstruction(QName target, ReadOnlySpan<char> data) =>
        Add(Kind.ProcessingInstruction, data, target);

    private void Add(Kind kind, ReadOnlySpan<char> text, QName? name = null) =>
        Add(new(kind, text.ToString(), name));

    private void Add(Event next)
    {
        if (_events.Count == capacity)
            Replay();
        _events.Add(next);
    }

    private readonly record struct Event(
        Kind Kind, Item Value = default, QName? Name = null, NamespaceScope? Scope = null, AttributeType Type = default)
    {
        public Annotation? Annotation { get; init; }

        public void SendTo(OutputBuilder output)
        {
            switch (Kind)
            {
                case Kind.Item:
                    output.Accept(Value);
                    break;
                case Kind.StartDocument:
                    output.StartDocument(Value.Reference as string);
                    output.Preserve();
                    break;
                case Kind.EndDocument:
                    output.EndDocument();
                    break;

                // Each element already has all that it inherits from within the recording.
                case Kind.StartElement:
                    output.StartElement(Name!, Scope!, Value.Reference as string, passesNamespaces: false);
                    output.Preserve(Annotation);
                    break;
                case Kind.Attribute:
                    output.Attribute(Name!, Value.Text, Type, Annotation);
                    break;
                case Kind.EndElement:
                    output.EndElement();
                    break;
                case Kind.Text:
                    output.Text(Value.Text);
                    break;
                case Kind.UnescapedText or Kind.CDataText:
                    output.SpecialText(Value.Text, Kind == Kind.CDataText);
                    break;
                case Kind.Comment:
                    output.Comment(Value.Text);
                    break;
                default:
                    output.ProcessingInstruction(Name!, Value.Text);
                    break;
            }
        }
    }

    /// <summary>Takes what is pushed outside any element.</summary>
    private sealed class Items(OutputRecording recording) : ItemSink
    {
        public override bool Accept(Item item)
        {
            recording.Add(new Event(Kind.Item, item));
            return true;
        }

        public override bool AcceptText(ReadOnlySpan<char> text)
        {
            recording.Text(text);
            return true;
        }
    }
}
