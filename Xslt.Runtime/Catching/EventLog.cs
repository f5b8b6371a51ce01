using System.Runtime.InteropServices;
using XPath.Core.Types.Schemas;

namespace Xslt.Runtime.Catching;

/// <summary>What an entry of an <see cref="EventLog"/> stands for.</summary>
internal enum EventKind : byte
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

    /// <summary>The namespaces of the elements from here on.</summary>
    Scope,

    /// <summary>The base URI of the elements and documents from here on.</summary>
    BaseUri,

    /// <summary>The annotation of the next element or attribute.</summary>
    Annotation,
}

/// <summary>
/// Events in about the memory that a tree of them would take. They lie in pages, so a long log is never copied.
/// </summary>
internal sealed class EventLog
{
    private const int EventsInPage = 4096;
    private const int CharactersInPage = 32 * 1024;

    private readonly List<Event> _events = [];
    private readonly List<char> _text = [];
    private Queue<(Event[] Events, char[] Text)>? _fullPages;
    private Queue<Item>? _items;
    private (NamespaceScope? Scope, string? BaseUri) _added;
    private (NamespaceScope? Scope, string? BaseUri, Annotation? Annotation) _sent;

    public void Add(Item item)
    {
        (_items ??= new()).Enqueue(item);
        Add(EventKind.Item);
    }

    public void Add(EventKind kind, ReadOnlySpan<char> text = default, object? detail = null)
    {
        if (_events.Count >= EventsInPage || _text.Count >= CharactersInPage)
        {
            (_fullPages ??= new()).Enqueue(([.. _events], [.. _text]));
            _events.Clear();
            _text.Clear();
        }

        _events.Add(new Event(detail, text.Length, kind));
        _text.AddRange(text);
    }

    /// <summary>Adds the start of an element or, with no name, of a document.</summary>
    public void AddStart(QName? name, NamespaceScope scope, string? baseUri)
    {
        if (scope != _added.Scope)
            Add(EventKind.Scope, detail: scope);
        if (baseUri != _added.BaseUri)
            Add(EventKind.BaseUri, detail: baseUri);
        _added = (scope, baseUri);
        Add(name is null ? EventKind.StartDocument : EventKind.StartElement, detail: name);
    }

    public void SetAttributeType(AttributeType type) => _events[^1] = _events[^1] with { Type = type };

    public void SetAnnotation(Annotation annotation) =>
        _events.Insert(_events.Count - 1, new Event(annotation, 0, EventKind.Annotation));

    /// <summary>Sends the events and forgets them.</summary>
    public void SendTo(OutputBuilder output)
    {
        while (_fullPages?.Count > 0)
        {
            (Event[] events, char[] text) = _fullPages.Dequeue();
            Send(events, text, output);
        }

        Send(CollectionsMarshal.AsSpan(_events), CollectionsMarshal.AsSpan(_text), output);
        _events.Clear();
        _text.Clear();
    }

    private void Send(ReadOnlySpan<Event> events, ReadOnlySpan<char> text, OutputBuilder output)
    {
        foreach (ref readonly Event next in events)
        {
            Send(next, text[..next.Length], output);
            text = text[next.Length..];
        }
    }

    private void Send(in Event next, ReadOnlySpan<char> text, OutputBuilder output)
    {
        (Annotation? annotation, _sent.Annotation) = (_sent.Annotation, null);
        switch (next.Kind)
        {
            case EventKind.Item:
                output.Accept(_items!.Dequeue());
                break;
            case EventKind.StartDocument:
                output.StartDocument(_sent.BaseUri);
                output.Preserve();
                break;
            case EventKind.EndDocument:
                output.EndDocument();
                break;

            // Each element already has all that it inherits from within the recording.
            case EventKind.StartElement:
                output.StartElement((QName)next.Detail!, _sent.Scope!, _sent.BaseUri, passesNamespaces: false);
                output.Preserve(annotation);
                break;
            case EventKind.Attribute:
                output.Attribute((QName)next.Detail!, text, next.Type, annotation);
                break;
            case EventKind.EndElement:
                output.EndElement();
                break;
            case EventKind.Text:
                output.Text(text);
                break;
            case EventKind.UnescapedText or EventKind.CDataText:
                output.SpecialText(text, next.Kind == EventKind.CDataText);
                break;
            case EventKind.Comment:
                output.Comment(text);
                break;
            case EventKind.ProcessingInstruction:
                output.ProcessingInstruction((QName)next.Detail!, text);
                break;
            case EventKind.Scope:
                _sent.Scope = (NamespaceScope?)next.Detail;
                break;
            case EventKind.BaseUri:
                _sent.BaseUri = (string?)next.Detail;
                break;
            default:
                _sent.Annotation = (Annotation?)next.Detail;
                break;
        }
    }

    /// <summary>Sixteen bytes. Its text is the next so many characters of its page.</summary>
    private readonly record struct Event(object? Detail, int Length, EventKind Kind, AttributeType Type = default);
}
