using XPath.Core.Syntax;
using Xslt.LanguageServer.Text;

namespace Xslt.LanguageServer.Expressions;

/// <summary>
/// The tokens of an expression or a value template, from the compiler's lexer. Where that refuses the text, this goes
/// on after the fault. The curly brackets of a template are tokens, and its fixed parts are not.
/// </summary>
internal sealed class CodeTokens
{
    private readonly string _text;
    private readonly Lexer _lexer;

    /// <summary>
    /// For each open curly bracket: what ends the template that it belongs to, or null if it is XPath's.
    /// </summary>
    private readonly Stack<char?> _braces = [];

    /// <summary>The cursor positions that are in a comment or a fixed part.</summary>
    private readonly List<TextSpan> _prose = [];

    public CodeTokens(string text, bool isTemplate)
    {
        (_text, _lexer) = (text, new Lexer(text, null) { JoinsNumbers = true });
        for (int at = isTemplate ? SkipFixedPart(0, '\0') : 0; (at = SkipIgnorable(at)) < text.Length;)
            at = Take(at);
    }

    public List<Token> All { get; } = [];

    /// <summary>Beyond either end there are tokens of the kind <see cref="TokenKind.End"/>.</summary>
    public Token this[int index] =>
        index >= 0 && index < All.Count ? All[index] : new Token(TokenKind.End, "", _text.Length);

    /// <summary>Whether a cursor is outside the comments and the fixed parts.</summary>
    public bool IsCode(int offset) => !_prose.Exists(span => span.Touches(offset));

    /// <summary>The index of the last token that starts before a cursor, or -1.</summary>
    public int IndexBefore(int offset) => All.FindLastIndex(token => token.Start < offset);

    /// <summary>The content of a string literal, which may lack its closing mark.</summary>
    public static TextSpan ContentOf(Token literal) => new(
        literal.Start + 1, literal.Text is [var open, .., var close] && open == close ? literal.End - 1 : literal.End);

    private int Take(int at)
    {
        Token token = Read(at);
        All.Add(token);
        if (token.Text == "{")
            _braces.Push(null);
        if (token.Text == "`")
            return SkipFixedPart(token.End, '`');
        return token.Text == "}" && _braces.TryPop(out char? close) && close is not null
            ? SkipFixedPart(token.End, close.Value)
            : token.End;
    }

    private Token Read(int at)
    {
        try
        {
            _lexer.Position = at;
            return _lexer.Current;
        }
        catch (ProcessingException)
        {
            return _text[at] is '"' or '\''
                ? new Token(TokenKind.String, _text[at..], at)
                : new Token(TokenKind.Symbol, _text[at..(at + 1)], at);
        }
    }

    private int SkipIgnorable(int at)
    {
        for (int depth = 0, opened = 0; at < _text.Length; at++)
        {
            ReadOnlySpan<char> rest = _text.AsSpan(at);
            if (rest.StartsWith("(:"))
                (opened, depth, at) = (depth == 0 ? at : opened, depth + 1, at + 1);
            else if (depth == 0 && !XmlCharacters.IsWhitespace(rest[0]))
                break;
            else if (rest.StartsWith(":)"))
                (depth, at) = (depth - 1, at + 1);
            if ((depth == 0 && rest.StartsWith(":)")) || (depth > 0 && at + 1 == _text.Length))
                _prose.Add(new TextSpan(opened + 1, depth == 0 ? at : at + 1));
        }
        return at;
    }

    /// <summary>Goes past the "{" of the next expression, or past the end of the template.</summary>
    private int SkipFixedPart(int start, char close)
    {
        int at = start;
        while (at < _text.Length)
        {
            bool isSpecial = _text[at] == '{' || _text[at] == close;
            if (isSpecial && !_text.AsSpan(at + 1).StartsWith(_text[at]))
                break;
            at += isSpecial ? 2 : 1;
        }
        _prose.Add(new TextSpan(start, at));
        if (_text.AsSpan(at).StartsWith('{'))
        {
            All.Add(new Token(TokenKind.Symbol, "{", at));
            _braces.Push(close);
        }
        return at + 1;
    }
}
