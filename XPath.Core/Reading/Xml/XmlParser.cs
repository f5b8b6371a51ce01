using System.Text;
using XPath.Core.Output;
using XPath.Core.Reading.Xml.Dtds;
using XPath.Core.Resources;
using XPath.Core.Trees;

namespace XPath.Core.Reading.Xml;

/// <summary>
/// Parses XML 1.0 (fifth edition) and 1.1 with namespaces, and sends the events to a receiver. It reads all of the
/// DTD that the gate lets it have. All its state is in fields, so it does not recurse and can stop after any
/// <see cref="Step"/>. Text is sent in pieces from where it lies in the window.
/// </summary>
internal sealed class XmlParser : IDisposable
{
    private readonly Receiver _receiver;
    private readonly ReadOptions _options;
    private readonly Limits _limits;
    private readonly EntityStack _entities;
    private readonly StartTag _startTag;

    /// <summary>The open elements. The first stands for the document.</summary>
    private OpenElement[] _open = new OpenElement[8];
    private int _depth;
    private State _state;
    private ElementContentSpace? _space;
    private readonly TextLocations? _locations;

    /// <summary>Null unless the content can go straight to a tree.</summary>
    private PlainContent? _plain;

    /// <summary>The parser takes over the decoder, and disposes of it.</summary>
    public XmlParser(TextDecoder decoder, string? baseUri, Receiver receiver, ResourceGate gate, ReadOptions options)
    {
        (_receiver, _options, _limits) = (receiver, options, gate.Limits);
        _entities = new EntityStack(new XmlInput(decoder, baseUri), gate, options);
        _startTag = new StartTag(_entities, receiver, options.TracksLocations, options.SendsPositions);
        _locations = options.TracksLocations ? new TextLocations(receiver) : null;
        if (receiver is TreeBuilder tree && !options.TracksLocations && !options.SendsPositions)
            _plain = new PlainContent(_startTag.Names, tree);
        _open[0] = new OpenElement(null!, NamespaceScope.Empty, HasElementContent: false);
    }

    private enum State
    {
        Start,
        Prolog,
        Content,
        InEmptyElement,
        Epilog,
        Done,
        Disposed,
    }

    /// <summary>Whether the input is an external parsed entity (§4.3.2): any content, and no DTD.</summary>
    public bool IsFragment { get; init; }

    /// <summary>Null if the document has none.</summary>
    public Dtd? Dtd => _entities.Dtd;

    public void Parse()
    {
        do
            ReadPlainContent(int.MaxValue);
        while (Step());
    }

    /// <summary>
    /// Sends as much as can be sent in a hurry, which may be nothing. It closes no element that is open now, and starts
    /// no tag after so many characters.
    /// </summary>
    public void ReadPlainContent(long characters)
    {
        if (_plain is null || _state != State.Content || _depth == 0 || _entities.Current is not { Parent: null } input)
            return;
        int stop = (int)Math.Min(input.LastOpen, input.Position + characters);
        int deepest = Math.Min(_open.Length - 1, _limits.Nesting);
        _depth += _plain.Read(input, stop, _open.AsSpan(_depth..(deepest + 1)));
    }

    /// <summary>
    /// Sends at most one node or piece of text, or the end of one; an element comes with its attributes. False once the
    /// end of the document has been sent.
    /// </summary>
    public bool Step()
    {
        switch (_state)
        {
            case State.Content:
                ReadContent();
                break;
            case State.InEmptyElement:
                Close();
                break;
            case State.Start:
                _entities.Start(isDocument: !IsFragment);
                _state = IsFragment ? State.Content : State.Prolog;
                _receiver.StartDocument();
                break;
            case State.Prolog or State.Epilog:
                ReadOutsideRoot(_entities.Current);
                break;
        }
        return _state < State.Done;
    }

    public void Dispose()
    {
        if (_state == State.Disposed)
            return;
        _state = State.Disposed;
        _entities.Dispose();
        _startTag.Dispose();
    }

    private void ReadContent()
    {
        XmlInput input = _entities.Current;
        char[] buffer = input.Buffer;
        int position = input.Position;
        _locations?.Mark(input);
        switch (buffer[position])
        {
            case '<':
                ReadMarkup(input);
                break;
            case '&':
                ReadReference(input);
                break;
            case '\0':
                if (!input.Fill())
                    EndEntity(input);
                break;
            case ']':
                if (input.Peek(1) == ']' && input.Peek(2) == '>')
                    throw input.Error("Text cannot hold ]]>: write ]]&gt;");
                input.Position++;
                SendText("]");
                break;
            default:
                int end = input.Position = Scan.Text(buffer, position);
                SendText(buffer.AsSpan(position, end - position));
                break;
        }
    }

    private void SendText(ReadOnlySpan<char> text)
    {
        if (_space is not null && _open[_depth].HasElementContent)
            _space.Send(text);
        else if (_locations is null)
            _receiver.Text(text);
        else
            _locations.Send(text);
    }

    private void ReadMarkup(XmlInput input)
    {
        if (input.Position >= input.LastOpen)
            input.BufferTag();
        char second = input.Buffer[input.Position + 1];
        if (second == '!' && input.Skip("<![CDATA["))
        {
            _locations?.MarkSection(input);
            if (input.ReadUntil("]]>", "CDATA section") is { IsEmpty: false } text)
                SendText(text);
            return;
        }
        _space?.EndText();
        _locations?.EndText();
        if (second == '/')
            ReadEndTag(input);
        else if (second is not ('!' or '?'))
            Open(input);
        else if (!TryReadCommentOrInstruction(input))
            throw input.Error("Expected a comment, <!-- -->, or a CDATA section, <![CDATA[ ]]>");
    }

    private void Open(XmlInput input)
    {
        if (_depth >= _limits.Nesting)
            throw _limits.Exceeded(ResourceLimit.Nesting, input.LocationOf(input.Position));
        if (_depth + 1 == _open.Length)
            Array.Resize(ref _open, 4 * _open.Length);
        _open[_depth + 1] = _startTag.Read(input, _open[_depth].Scope, _depth);
        _depth++;
        _state = _startTag.IsEmpty ? State.InEmptyElement : State.Content;
    }

    private void ReadEndTag(XmlInput input)
    {
        TagName name = _open[_depth].Name;
        int start = input.Position + 2;
        if (_depth == input.Depth || !name.IsAt(input.Buffer, start))
            throw WrongEndTag(input);
        int end = Scan.Space(input.Buffer, start + name.Length);
        if (input.Buffer[end] != '>')
            throw WrongEndTag(input);
        input.Position = end + 1;
        Close();
    }

    private ProcessingException WrongEndTag(XmlInput input)
    {
        Location location = input.LocationOf(input.Position);
        input.Position += 2;
        string found = input.ReadToken().ToString();
        if (_depth == input.Depth)
            return ErrorCode.NotWellFormed.Error($"The end tag </{found}> has no start tag in its entity", location);
        string expected = _open[_depth].Name.Lexical;
        if (found != expected)
            return ErrorCode.NotWellFormed.Error($"Expected the end tag </{expected}>, but found </{found}>", location);
        input.SkipSpace();
        return input.Expected($"> after </{found}");
    }

    private void Close()
    {
        _state = --_depth > 0 || IsFragment ? State.Content : State.Epilog;
        _receiver.EndElement();
    }

    private void ReadReference(XmlInput input)
    {
        if (_entities.ReadReference(out int character) is not { } entity)
        {
            Span<char> units = [default, default];
            SendText(units[..new Rune(character).EncodeToUtf16(units)]);
        }
        else if (_entities.TryEnter(entity, _depth) is { } refusal)
        {
            throw input.Error($"The entity {entity} cannot be read. {refusal}");
        }
    }

    private void EndEntity(XmlInput input)
    {
        if (_depth > input.Depth)
            throw input.Expected($"the end tag </{_open[_depth].Name.Lexical}>");
        if (input.Parent is null)
            EndDocument();
        else
            _entities.Leave();
    }

    private void EndDocument()
    {
        _state = State.Done;
        _receiver.EndDocument();
    }

    private bool TryReadCommentOrInstruction(XmlInput input)
    {
        if (input.Skip("<!--"))
        {
            _receiver.Comment(Markup.ReadComment(input));
            return true;
        }
        if (!input.Skip("<?"))
            return false;
        ReadOnlySpan<char> data = Markup.ReadProcessingInstruction(input, out string target);
        _receiver.ProcessingInstruction(QName.Of(target), data);
        if (input.Entity?.SystemId is not null && input.Depth == _depth)
            _receiver.SetEntityBase(input.Uri!);
        return true;
    }

    private void ReadOutsideRoot(XmlInput input)
    {
        input.SkipSpace();
        if (TryReadCommentOrInstruction(input))
            return;
        if (_state == State.Epilog)
        {
            if (input.Next != '\0')
                throw input.Error("A document has one outermost element, and only comments and instructions follow it");
            EndDocument();
        }
        else if (_entities.Dtd is null && input.Skip("<!DOCTYPE"))
        {
            new DtdParser(_entities, _receiver).Parse();
            _space = _options.KeepsElementContentSpace ? null : new ElementContentSpace(_receiver);
            _plain = _entities.Dtd!.Elements.Count == 0 ? _plain : null;
        }
        else if (input.Next == '<' && input.Peek(1) is not ('!' or '/'))
        {
            ReadMarkup(input);
        }
        else
        {
            throw input.Next == '\0' && input.Length == 0
                ? input.Error("The document is empty. XML needs at least one element")
                : input.Expected("the start tag of an XML document's outermost element");
        }
    }
}
