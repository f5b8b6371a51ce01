using System.Buffers;

namespace XPath.Core.Syntax;

internal enum TokenKind
{
    End,

    /// <summary>An NCName, a QName or a URIQualifiedName. Keywords are not reserved, so they are names too.</summary>
    Name,

    /// <summary><c>*:local</c>, <c>prefix:*</c> or <c>Q{uri}*</c>. A lone <c>*</c> is a symbol.</summary>
    Wildcard,
    Symbol,
    String,
    Number,
}

/// <summary>A terminal and where it stands. The text of a string literal has its quotation marks.</summary>
internal readonly record struct Token(TokenKind Kind, string Text, int Start)
{
    public int End => Start + Text.Length;

    public bool IsNCName => Kind == TokenKind.Name && !Text.AsSpan().ContainsAny(':', '{');

    public string StringValue => Text[0] == '"'
        ? Text[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal)
        : Text[1..^1].Replace("''", "'", StringComparison.Ordinal);
}

/// <summary>
/// Cuts an expression into tokens (XPath 4.0 §A.3). A token is read only when it is looked at, so the parser of a
/// string or value template can take over the raw text after a closing brace.
/// </summary>
internal sealed class Lexer(string text, Location? start)
{
    /// <summary>Each symbol stands before any that it starts with, for the longest-token rule.</summary>
    private static readonly string[] Symbols =
    [
        "(", ")", "$", ",", "[", "]", "@", "//", "/", "..", ".", "*", "=!>", "=?>", "=>", "=", "!=", "!", "::", ":=",
        ":", "<<", "<=", "<", ">>", ">=", ">", "||", "|", "->", "-", "+:=", "+", "?", "{", "}", "#", ";", "`", "×", "÷",
        "~",
    ];

    private static readonly SearchValues<char> DecimalDigits = SearchValues.Create("0123456789_");
    private static readonly SearchValues<char> HexDigits = SearchValues.Create("0123456789abcdefABCDEF_");
    private static readonly SearchValues<char> BinaryDigits = SearchValues.Create("01_");

    private Location? _start = start;
    private Token? _current;
    private Token? _next;
    private Location? _here;

    public string Text { get; private set; } = text;

    /// <summary>The offset after the last token that was taken.</summary>
    public int Position
    {
        get;
        set => (field, _current, _next, _here) = (value, null, null, null);
    }

    /// <summary>The error for text that breaks the grammar.</summary>
    public ErrorCode SyntaxError { get; init; } = ErrorCode.XPST0003;

    /// <summary>Whether a name may follow a number without a space, as in XPath 1.0.</summary>
    public bool JoinsNumbers { get; set; }

    public Token Current => _current ??= Read(Position);

    /// <summary>The location of the current token.</summary>
    public Location? Here => _here ??= LocationOf(Current.Start);

    public Location? LocationOf(int offset) => _start?.Within(Text, offset);

    /// <summary>Turns to another text.</summary>
    public void Restart(string other, Location? location) => (Text, _start, Position) = (other, location, 0);

    public Token After(Token token) => token.Start == _current?.Start ? _next ??= Read(token.End) : Read(token.End);

    public Token Take()
    {
        Token token = Current;
        (Position, _current) = (token.End, _next);
        return token;
    }

    /// <summary>Whether the current token is this symbol or keyword.</summary>
    public bool Sees(string token) => Current.Text == token;

    public bool Sees(string token, string next) => Sees(token) && After(Current).Text == next;

    public bool TryTake(string token)
    {
        bool seen = Sees(token);
        if (seen)
            Take();
        return seen;
    }

    public void Expect(string token)
    {
        if (!TryTake(token))
            throw Unexpected($"'{token}'");
    }

    public Token Expect(TokenKind kind, string expected) => Current.Kind == kind ? Take() : throw Unexpected(expected);

    public string ExpectNCName() => Current.IsNCName ? Take().Text : throw Unexpected("a name without a prefix");

    public void ExpectEnd() => Expect(TokenKind.End, "an operator or the end of the expression");

    /// <summary>Parses items with commas between them, and the symbol that closes the list.</summary>
    public List<T> List<T>(string close, Func<T> item)
    {
        List<T> items = [];
        if (TryTake(close))
            return items;
        do
        {
            items.Add(item());
        }
        while (TryTake(","));
        return TryTake(close) ? items : throw Unexpected($"',' or '{close}'");
    }

    public ProcessingException Unexpected(string expected) => Fail(
        $"Expected {expected}, but found {(Current.Kind == TokenKind.End ? "the end" : $"'{Current.Text}'")}",
        Current.Start);

    public ProcessingException Fail(string message, int offset) =>
        SyntaxError.Error($"{message} in {StringValues.Quote(Text)}", LocationOf(offset));

    private char At(int offset) => offset < Text.Length ? Text[offset] : '\0';

    private Token Read(int offset)
    {
        offset = SkipIgnorable(offset);
        char first = At(offset);
        if (offset == Text.Length)
            return new(TokenKind.End, "", offset);
        if (first is '"' or '\'')
            return Cut(TokenKind.String, offset, EndOfString(offset));
        if (char.IsAsciiDigit(first) || (first == '.' && char.IsAsciiDigit(At(offset + 1))))
            return Cut(TokenKind.Number, offset, EndOfNumber(offset));
        if (first == '*' && At(offset + 1) == ':' && EndOfNCName(offset + 2) > offset + 2)
            return Cut(TokenKind.Wildcard, offset, EndOfNCName(offset + 2));
        if (EndOfNCName(offset) > offset)
            return ReadName(offset);
        foreach (string symbol in Symbols)
        {
            if (symbol[0] == first && Text.AsSpan(offset).StartsWith(symbol))
                return new(TokenKind.Symbol, symbol, offset);
        }
        throw Fail($"The character U+{(int)first:X4} '{first}' cannot stand here", offset);
    }

    private Token Cut(TokenKind kind, int from, int to) => new(kind, Text[from..to], from);

    private int SkipIgnorable(int offset)
    {
        for (int depth = 0, opened = 0; ; offset++)
        {
            if (At(offset) == '(' && At(offset + 1) == ':')
                (opened, depth, offset) = (depth == 0 ? offset : opened, depth + 1, offset + 1);
            else if (depth > 0 && At(offset) == ':' && At(offset + 1) == ')')
                (depth, offset) = (depth - 1, offset + 1);
            else if (depth > 0 && offset >= Text.Length)
                throw Fail("A comment has no closing ':)'", opened);
            else if (depth == 0 && !XmlCharacters.IsWhitespace(At(offset)))
                return offset;
        }
    }

    private int EndOfNCName(int offset) =>
        offset + XmlCharacters.NCNameLength(Text.AsSpan(Math.Min(offset, Text.Length)));

    private Token ReadName(int offset)
    {
        int local = offset;
        if (At(offset) == 'Q' && At(offset + 1) == '{')
        {
            local = Text.IndexOfAny(['{', '}'], offset + 2) + 1;
            if (local == 0 || Text[local - 1] != '}')
                throw Fail("'Q{' has no closing '}'", offset);
            if (At(local) == '*')
                return Cut(TokenKind.Wildcard, offset, local + 1);
        }
        int end = EndOfNCName(local);
        if (end == local)
            throw Fail("Expected a local name after '}'", local);
        if (At(end) == ':' && At(end + 1) == '*' && local == offset)
            return Cut(TokenKind.Wildcard, offset, end + 2);
        return Cut(
            TokenKind.Name, offset, At(end) == ':' && EndOfNCName(end + 1) > end + 1 ? EndOfNCName(end + 1) : end);
    }

    private int EndOfString(int offset)
    {
        int end = offset;
        do
        {
            end = Text.IndexOf(Text[offset], end + 1) + 1;
            if (end == 0)
                throw Fail("A string has no closing quotation mark", offset);
        }
        while (At(end) == Text[offset]);
        return end;
    }

    private int EndOfNumber(int offset)
    {
        int end;
        if (At(offset) == '0' && At(offset + 1) is 'x' or 'b')
        {
            end = EndOfDigits(offset + 2, At(offset + 1) == 'x' ? HexDigits : BinaryDigits);
            end = end == offset + 2 ? offset + 1 : end;
        }
        else
        {
            end = EndOfDigits(offset, DecimalDigits);
            if (At(end) == '.')
                end = EndOfDigits(end + 1, DecimalDigits);
            int exponent = end + (At(end + 1) is '+' or '-' ? 2 : 1);
            if (At(end) is 'e' or 'E' && char.IsAsciiDigit(At(exponent)))
                end = EndOfDigits(exponent, DecimalDigits);
        }
        return At(end) == '.' || (EndOfNCName(end) > end && !JoinsNumbers)
            ? throw Fail("A number must be followed by a space here", end)
            : end;
    }

    /// <summary>An underscore may stand only between digits.</summary>
    private int EndOfDigits(int offset, SearchValues<char> digits)
    {
        ReadOnlySpan<char> rest = Text.AsSpan(offset);
        int length = rest.IndexOfAnyExcept(digits) is >= 0 and var other ? other : rest.Length;
        return At(offset) == '_' ? offset : offset + rest[..length].TrimEnd('_').Length;
    }
}
