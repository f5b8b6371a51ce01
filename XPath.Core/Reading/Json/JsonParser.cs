using System.Buffers;

namespace XPath.Core.Reading.Json;

/// <summary>Parses a JSON text (RFC 8259) without recursion, and sends its parts to a handler.</summary>
internal sealed class JsonParser(string text, Source? origin, JsonOptions options, Limits limits, JsonHandler handler)
{
    /// <summary>The characters of ASCII that stand for themselves in a string.</summary>
    private static readonly SearchValues<char> Plain = SearchValues.Create(
        " !#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}~");

    private readonly Stack<bool> _isObject = new();
    private TextBuffer _unescaped;
    private int _position = text.StartsWith('\uFEFF') ? 1 : 0;

    /// <summary>For one line of JSON Lines: how many come before it.</summary>
    public int? LinesBefore { get; init; }

    private char Next => _position < text.Length ? text[_position] : '\0';

    public void Parse()
    {
        try
        {
            while (ReadValue() || ReadToNextValue())
            {
                if (_isObject.Peek())
                    ReadKey();
            }
            SkipSpace();
            if (_position < text.Length)
                throw Expected(LinesBefore is null ? "the end of the JSON text" : "the end of the line");
            _unescaped.Release();
        }
        catch (ProcessingException e)
            when (origin is not null && e.Locate(LineCounter.LocationOf(origin.Uri, text, _position, LinesBefore ?? 0)))
        {
            throw;
        }
    }

    /// <summary>Reads a simple value or an opening bracket. True if that is followed by a member.</summary>
    private bool ReadValue()
    {
        switch (SkipSpace())
        {
            case '{' or '[':
                return Open(isObject: Next == '{');
            case '"':
                handler.String(ReadString());
                break;
            case '-' or (>= '0' and <= '9'):
                handler.Number(ReadNumber());
                break;
            case 't' when Skip("true"):
                handler.Boolean(true);
                break;
            case 'f' when Skip("false"):
                handler.Boolean(false);
                break;
            case 'n' when Skip("null"):
                handler.Null();
                break;
            default:
                throw Expected("a JSON value");
        }
        return false;
    }

    private bool Open(bool isObject)
    {
        if (_isObject.Count >= limits.Nesting)
            throw limits.Exceeded(ResourceLimit.Nesting);
        _position++;
        _isObject.Push(isObject);
        handler.Start(isObject);
        return SkipSpace() != (isObject ? '}' : ']');
    }

    /// <summary>Reads closing brackets up to a comma. False if the outermost value has ended.</summary>
    private bool ReadToNextValue()
    {
        while (_isObject.TryPeek(out bool isObject))
        {
            char close = isObject ? '}' : ']';
            if (SkipSpace() == ',')
            {
                _position++;
                if (!options.IsLiberal || SkipSpace() != close)
                    return true;
            }
            if (Next != close)
                throw Expected($"a comma or {close}");
            handler.End(_isObject.Pop());
            _position++;
        }
        return false;
    }

    private void ReadKey()
    {
        if (SkipSpace() == '"')
        {
            handler.Key(ReadString());
        }
        else if (options.IsLiberal && XmlCharacters.NCNameLength(text.AsSpan(_position)) is > 0 and int length)
        {
            handler.Key(text.AsSpan(_position, length));
            _position += length;
        }
        else
        {
            throw Expected("a key in double quotation marks");
        }
        if (SkipSpace() != ':')
            throw Expected("a colon after the key");
        _position++;
    }

    private ReadOnlySpan<char> ReadNumber()
    {
        int start = _position;
        Skip("-");
        if (options.IsLiberal || !Skip("0"))
            SkipDigits();
        if (Skip("."))
            SkipDigits();
        if (Next is 'e' or 'E')
        {
            _position++;
            if (Next is '+' or '-')
                _position++;
            SkipDigits();
        }
        return text.AsSpan(start.._position);
    }

    private void SkipDigits()
    {
        if (!char.IsAsciiDigit(Next))
            throw Expected("a digit");
        while (char.IsAsciiDigit(Next))
            _position++;
    }

    private ReadOnlySpan<char> ReadString()
    {
        _position++;
        _unescaped.Length = 0;
        while (true)
        {
            ReadOnlySpan<char> rest = text.AsSpan(_position);
            int length = rest.IndexOfAnyExcept(Plain) is >= 0 and int stop ? stop : rest.Length;
            while (length < rest.Length && rest[length] is >= '\u00A0' and < '\uD800')
                length++;
            _position += length;
            bool ends = Skip("\"");
            if (ends && _unescaped.Length == 0)
                return rest[..length];
            _unescaped.Append(rest[..length]);
            if (ends)
                return _unescaped.Text;
            ReadCharacter();
        }
    }

    private void ReadCharacter()
    {
        int start = _position;
        char c = ReadCodeUnit();
        int end = _position;
        if (char.IsHighSurrogate(c) && Next != '"' && ReadCodeUnit() is var low && char.IsLowSurrogate(low))
        {
            _unescaped.Append([c, low]);
            return;
        }
        _position = end;
        bool isPermitted = options.IsForXml ? XmlCharacters.IsCharacterOfXml10(c) : XmlCharacters.IsCharacter(c);
        if (options.Escapes && (!isPermitted || char.IsControl(c) || c == '\\'))
            _unescaped.Append(JsonEscapes.Of(c));
        else if (isPermitted)
            _unescaped.Append([c]);
        else
            _unescaped.Append(options.Fallback?.Invoke(EscapeOf(c, start)) ?? "\uFFFD");
    }

    /// <summary>The escape of the code unit just read: as it was written, if it was written as one.</summary>
    private string EscapeOf(char c, int start) => _position > start + 1 ? text[start.._position] : JsonEscapes.Of(c);

    private char ReadCodeUnit()
    {
        if (_position == text.Length || (Next < ' ' && !options.IsLiberal))
            throw Expected("the quotation mark that ends the string");
        if (Next != '\\')
            return text[_position++];
        int length = JsonEscapes.Read(text.AsSpan(_position), out char c);
        if (length == 0)
            throw Expected("one of the escapes \\\" \\\\ \\/ \\b \\f \\n \\r \\t \\uXXXX");
        _position += length;
        return c;
    }

    /// <summary>Gives the first character that is not whitespace.</summary>
    private char SkipSpace()
    {
        while (Next is <= ' ' and (' ' or '\n' or '\r' or '\t'))
            _position++;
        return Next;
    }

    private bool Skip(string word)
    {
        bool found = text.AsSpan(_position).StartsWith(word);
        _position += found ? word.Length : 0;
        return found;
    }

    private ProcessingException Expected(string what)
    {
        ReadOnlySpan<char> rest = text.AsSpan(_position);
        int lineLength = rest.IndexOfAny('\n', '\r') is >= 0 and int end ? end : rest.Length;
        string found = rest.IsEmpty ? (LinesBefore is null ? "the text ends" : "the line ends")
            : rest[0] < ' ' ? $"found the character U+{(int)rest[0]:X4}"
            : $"found {StringValues.Quote(rest[..lineLength])}";
        return ErrorCode.FOJS0001.Error(
            $"Expected {what}, but {found}{LineCounter.Describe(origin, text, _position)}{Advice(rest)}");
    }

    /// <summary>The cure for what people often save as JSON.</summary>
    private string Advice(ReadOnlySpan<char> rest) => rest switch
    {
        [] when XmlCharacters.IsWhitespace(text) => ". The text is empty, and JSON needs a value such as {} or null",
        [] when LinesBefore is not null => ". In JSON Lines each value has one line to itself",
        ['{' or '[', ..] when origin is not null && LinesBefore is null && _isObject.Count == 0 =>
            ". If each line has a value, read the file as JSON Lines: name it .jsonl, or use --input-format jsonl",
        ['/', '/' or '*', ..] => ". JSON has no comments: remove it",
        ['}' or ']', ..] when text.AsSpan(0, _position).TrimEnd().EndsWith(',') => ". Remove the comma before it",
        ['\0', ..] => ". The file may be UTF-16 without a byte-order mark: save it as UTF-8",
        _ => "",
    };
}
