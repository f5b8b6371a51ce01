using System.Buffers;
using XPath.Core.Reading.Xml.Dtds;

namespace XPath.Core.Reading.Xml;

/// <summary>
/// A window on the text of one entity. The window holds only legal characters with normalized line ends, and after its
/// <see cref="End"/> comes U+0000. <see cref="Fill"/> drops what lies before <see cref="Position"/> and moves the rest,
/// so memory follows the longest tag and not the document, and no index or span outlives a call that may fill.
/// </summary>
internal sealed class XmlInput : IDisposable
{
    private const int WindowSize = 16 * 1024;
    private const int SmallestRead = 64;

    public char[] Buffer;
    public int Position;
    public int End;

    /// <summary>
    /// The last <c>&lt;</c> in the window. No tag holds one, so a tag that starts before it is all here.
    /// </summary>
    public int LastOpen = -1;

    private readonly TextDecoder? _decoder;
    private CharacterFilter _filter;
    private LineCounter _lines;

    /// <summary>The document, or an external entity. <see cref="ReadDeclaration"/> must come first.</summary>
    public XmlInput(TextDecoder decoder, string? uri)
    {
        (_decoder, Uri) = (decoder, uri);
        Buffer = ArrayPool<char>.Shared.Rent(WindowSize);
    }

    /// <summary>The replacement text of an internal entity.</summary>
    public XmlInput(Entity entity, XmlInput parent)
    {
        (Entity, Parent, Uri) = (entity, parent, parent.Uri);
        (Buffer, End, LastOpen) = (entity.PaddedText, entity.Text.Length, int.MaxValue);
    }

    /// <summary>The URI of the nearest external entity.</summary>
    public string? Uri { get; }

    /// <summary>Null for the document.</summary>
    public Entity? Entity { get; init; }

    /// <summary>The input that refers to this one.</summary>
    public XmlInput? Parent { get; init; }

    /// <summary>
    /// How many elements, or conditional sections, were open at the reference. As many must be at the end.
    /// </summary>
    public int Depth { get; set; }

    public bool IsInternal => _decoder is null;

    /// <summary>The number of characters read so far.</summary>
    public long Length { get; private set; }

    public ReadOnlySpan<char> Rest => Buffer.AsSpan(Position, End - Position);

    /// <summary>The next character, or U+0000 at the end of the entity.</summary>
    public char Next => Position < End || Fill() ? Buffer[Position] : '\0';

    /// <summary>Settles the encoding and the version, and passes over the declaration if there is one.</summary>
    public XmlDeclaration ReadDeclaration(bool isOfDocument, bool isInVersion11)
    {
        if (XmlEncoding.Choose(_decoder!) is { } undecodable)
            throw Error(undecodable);
        int end = -1;
        while (end < 0 && (End <= 5 || XmlDeclaration.Starts(Rest)) && Decode() is > 0 and int count)
        {
            End += count;
            end = XmlDeclaration.Starts(Rest) ? Rest.IndexOf("?>") : -1;
        }
        XmlDeclaration declaration = default;
        if (end >= 0 && XmlDeclaration.Parse(Rest[5..end], isOfDocument, out declaration) is { } wrong)
            throw Error(wrong);
        _filter = new CharacterFilter(isInVersion11 || declaration.IsVersion11);
        (int decoded, End) = (End, 0);
        Admit(decoded);
        if (end >= 0)
            ReadUntil("?>", "XML declaration");
        return declaration;
    }

    /// <summary>Reads more. False at the end of the entity.</summary>
    public bool Fill()
    {
        if (_decoder is null)
            return false;
        while (_filter.Fault is null && Decode() is > 0 and int count)
        {
            if (Admit(count))
                return true;
        }
        Buffer[End] = '\0';
        if ((_filter.Fault ?? _decoder.Fault) is { } fault)
            throw ErrorCode.NotWellFormed.Error(fault, _decoder.Cause, LocationOf(End));
        return false;
    }

    /// <summary>The character at a distance from the position, or U+0000 beyond the end of the entity.</summary>
    public char Peek(int distance)
    {
        while (Position + distance >= End)
        {
            if (!Fill())
                return '\0';
        }
        return Buffer[Position + distance];
    }

    /// <summary>Passes over the text if it comes next.</summary>
    public bool Skip(string text)
    {
        for (int i = 0; i < text.Length; i++)
        {
            if (Peek(i) != text[i])
                return false;
        }
        Position += text.Length;
        return true;
    }

    public bool SkipSpace()
    {
        bool found = false;
        for (; XmlCharacters.IsWhitespace(Next); found = true)
            Position++;
        return found;
    }

    /// <summary>Reads as many name characters as come next, colons included.</summary>
    public ReadOnlySpan<char> ReadToken()
    {
        int length = 0;
        // These high surrogates start U+10000 to U+EFFFF, all of which names may have.
        while (Peek(length) is var c && (XmlCharacters.IsNameCharacter(c) || c is ':' or (>= '\uD800' and < '\uDB80')))
            length += char.IsHighSurrogate(c) ? 2 : 1;
        Position += length;
        return Buffer.AsSpan(Position - length, length);
    }

    /// <summary>Reads a name without a colon, as entities, notations and processing instructions have.</summary>
    public ReadOnlySpan<char> ReadNCName(string what)
    {
        ReadOnlySpan<char> name = ReadToken();
        if (name.IsEmpty)
            throw Expected(what);
        return XmlCharacters.IsNCName(name)
            ? name
            : throw ErrorBefore($"{StringValues.Quote(name)} is not allowed as {what}", name.Length);
    }

    /// <summary>Reads up to a delimiter, and passes over that too.</summary>
    public ReadOnlySpan<char> ReadUntil(ReadOnlySpan<char> delimiter, string construct)
    {
        int searched = 0, found;
        while ((found = Rest[searched..].IndexOf(delimiter)) < 0)
        {
            searched = Math.Max(0, Rest.Length - delimiter.Length + 1);
            if (!Fill())
                throw Error($"The {construct} is never closed: expected {delimiter}");
        }
        ReadOnlySpan<char> text = Rest[..(searched + found)];
        Position += text.Length + delimiter.Length;
        return text;
    }

    /// <summary>
    /// Brings all of the tag at the position into the window, or enough to show what is wrong with it.
    /// </summary>
    public void BufferTag()
    {
        if (Peek(1) is '!' or '?')
            return;
        char quote = '\0';
        for (int distance = 1; Peek(distance) is not ('\0' or '<') and var c && (c != '>' || quote != 0); distance++)
        {
            if (c is '"' or '\'' && (quote == 0 || quote == c))
                quote ^= c;
        }
    }

    /// <summary>The place of a character of the window. In an internal entity it is that of the reference.</summary>
    public Location LocationOf(int position) => PositionOf(position).ToLocation();

    /// <inheritdoc cref="LocationOf"/>
    public TextPosition PositionOf(int position) =>
        IsInternal ? Parent!.PositionOf(Parent.Position) : _lines.PositionOf(Uri, Buffer, position);

    public ProcessingException Error(string message) => Error(message, Position);

    public ProcessingException Error(string message, int position) => ErrorCode.NotWellFormed.Error(
        IsInternal ? $"{message} (in the text of {Entity})" : message, LocationOf(position));

    /// <summary>An error at the start of a token that has just been read, and may have left the window.</summary>
    public ProcessingException ErrorBefore(string message, int length)
    {
        Location end = LocationOf(Position);
        return IsInternal
            ? Error(message)
            : ErrorCode.NotWellFormed.Error(message, new Location(Uri, end.Line, end.Column - length));
    }

    /// <summary>An error for finding the next character in place of something else.</summary>
    public ProcessingException Expected(string what) => Error(Next switch
    {
        '\0' => $"Expected {what}, but the {(Parent is null ? "document" : "entity")} ends here",
        <= ' ' => $"Expected {what}, but found whitespace",
        var c => $"Expected {what}, but found \"{Rest[..(char.IsHighSurrogate(c) ? 2 : 1)]}\"",
    });

    public ProcessingException Expected(string what, int position)
    {
        Position = position;
        return Expected(what);
    }

    public void Dispose()
    {
        if (_decoder is null)
            return;
        _decoder.Dispose();
        ArrayPool<char>.Shared.Return(Buffer);
        Buffer = [];
    }

    /// <summary>Makes room, and decodes into it.</summary>
    private int Decode()
    {
        if (Position > 0)
        {
            _lines.Drop(Buffer.AsSpan(0, Position));
            Rest.CopyTo(Buffer);
            (End, LastOpen, Position) = (End - Position, Math.Max(-1, LastOpen - Position), 0);
        }
        if (Buffer.Length - End < Scan.Padding + SmallestRead)
        {
            char[] larger = ArrayPool<char>.Shared.Rent(Capacity.Grow(Buffer.Length, Buffer.Length + 1L));
            Rest.CopyTo(larger);
            ArrayPool<char>.Shared.Return(Buffer);
            Buffer = larger;
        }
        return _decoder!.Read(Buffer.AsSpan(End..^Scan.Padding));
    }

    /// <summary>Filters the characters just decoded and takes them into the window. False if none is left.</summary>
    private bool Admit(int count)
    {
        count = _filter.Apply(Buffer.AsSpan(End, count));
        if (Buffer.AsSpan(End, count).LastIndexOf('<') is >= 0 and int open)
            LastOpen = End + open;
        End += count;
        Length += count;
        Buffer[End] = '\0';
        return count > 0;
    }
}
