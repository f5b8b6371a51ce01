using System.Globalization;
using System.Text;
using XPath.Core.Trees;

namespace XPath.Core.Reading.InvisibleXml;

/// <summary>Parses the text of an Invisible XML 1.0 grammar into its XML form, less comments.</summary>
internal sealed class GrammarReader
{
    private readonly string _text;
    private int _at;

    private GrammarReader(string text) => _text = text;

    private char Next => _at < _text.Length ? _text[_at] : '\0';

    /// <summary>The document whose element is <c>ixml</c>. The error for a bad grammar is FOIX0001.</summary>
    public static Node Read(string text) => new GrammarReader(text).ReadGrammar().ToDocument();

    private static bool IsNameStart(Rune rune) => rune.Value == '_' || Rune.IsLetter(rune);

    private static bool Fits(Rune rune, bool isFirst) => isFirst ? IsNameStart(rune) : IsNameCharacter(rune);

    private static bool IsSpace(char c) =>
        c is '\t' or '\n' or '\r' || char.GetUnicodeCategory(c) == UnicodeCategory.SpaceSeparator;

    private static bool IsNameCharacter(Rune rune) => IsNameStart(rune) || rune.Value is '-' or '.' or '·' or '‿' or '⁀'
        || Rune.GetUnicodeCategory(rune) is UnicodeCategory.DecimalDigitNumber or UnicodeCategory.NonSpacingMark;

    private Draft ReadGrammar()
    {
        var grammar = new Draft("ixml");
        SkipSpace();
        int start = _at;
        if (Take("ixml") && _at > start + 4 && Take("version"))
            grammar.Add(new Draft("prolog").Add(new Draft("version").With("string", Then(ReadString(), "."))));
        else
            _at = start;
        do
        {
            Draft rule = new Draft("rule").With("mark", ReadMark()).With("name", ReadName(mayEndRule: false));
            if (!Take("=") && !Take(":"))
                throw Expected("'=' or ':'");
            grammar.Add(Then(ReadAlternatives(rule), "."));
        }
        while (_at < _text.Length && _text[_at - 1] != '.');
        return _at == _text.Length ? grammar : throw Expected("a space between two rules");
    }

    private Draft ReadAlternatives(Draft parent)
    {
        RunGuard.Descend();
        do
        {
            var alternative = new Draft("alt");
            if (Next is not (';' or '|' or '.' or ')'))
            {
                do
                {
                    alternative.Add(ReadTerm());
                }
                while (Take(","));
            }
            parent.Add(alternative);
        }
        while (Take(";") || Take("|"));
        return parent;
    }

    private Draft ReadTerm()
    {
        Draft factor = ReadFactor();
        return Take("**") ? new Draft("repeat0").Add(factor).Add(new Draft("sep").Add(ReadFactor()))
            : Take("++") ? new Draft("repeat1").Add(factor).Add(new Draft("sep").Add(ReadFactor()))
            : Take("*") ? new Draft("repeat0").Add(factor)
            : Take("+") ? new Draft("repeat1").Add(factor)
            : Take("?") ? new Draft("option").Add(factor)
            : factor;
    }

    private Draft ReadFactor()
    {
        if (Take("("))
            return Then(ReadAlternatives(new Draft("alts")), ")");
        if (Take("+"))
            return ReadCharacters(new Draft("insertion"));
        string? mark = ReadMark();
        if (Next is not ('"' or '\'' or '#' or '[' or '~'))
            return new Draft("nonterminal").With("mark", mark).With("name", ReadName(mayEndRule: true));
        if (mark == "@")
            throw Expected("a name after '@'");
        if (Next is not ('[' or '~'))
            return ReadCharacters(new Draft("literal").With("tmark", mark));
        Draft set = Then(new Draft(Take("~") ? "exclusion" : "inclusion").With("tmark", mark), "[");
        if (Take("]"))
            return set;
        do
        {
            set.Add(ReadMember());
        }
        while (Take(";") || Take("|"));
        return Then(set, "]");
    }

    private Draft ReadMember()
    {
        var member = new Draft("member");
        if (char.IsAsciiLetterUpper(Next))
            return member.With("code", ReadWhile(char.IsAsciiLetter));
        int start = _at;
        string from = ReadEndOfRange();
        if (Take("-"))
            return member.With("from", from).With("to", ReadEndOfRange());
        _at = start;
        return ReadCharacters(member);
    }

    private string ReadEndOfRange() => Next == '#' ? "#" + ReadHex() : ReadString();

    private Draft ReadCharacters(Draft owner) =>
        Next == '#' ? owner.With("hex", ReadHex()) : owner.With("string", ReadString());

    private string ReadHex()
    {
        _at++;
        return char.IsAsciiHexDigit(Next) ? ReadWhile(char.IsAsciiHexDigit) : throw Expected("hexadecimal digits");
    }

    private string ReadWhile(Func<char, bool> belongs)
    {
        int start = _at;
        while (belongs(Next))
            _at++;
        return Skipping(_text[start.._at]);
    }

    private string ReadString()
    {
        char quote = Next is '"' or '\'' ? _text[_at++] : throw Expected("a string");
        var value = new StringBuilder();
        while (Next != quote || _text.AsSpan(_at).StartsWith([quote, quote]))
        {
            if (Next is '\0' or '\n' or '\r')
                throw Expected("the end of the string");
            value.Append(Next);
            _at += Next == quote ? 2 : 1;
        }
        _at++;
        return value.Length > 0 ? Skipping(value.ToString()) : throw Expected("a string that is not empty");
    }

    private string? ReadMark() => Next is '@' or '^' or '-' ? Skipping(_text[_at++].ToString()) : null;

    /// <summary>A name may end in a full stop, so one that does is cut short unless its rule plainly goes on.</summary>
    private string ReadName(bool mayEndRule)
    {
        int start = _at;
        while (_at < _text.Length && Rune.GetRuneAt(_text, _at) is var rune && Fits(rune, _at == start))
            _at += rune.Utf16SequenceLength;
        string name = _at > start ? Skipping(_text[start.._at]) : throw Expected("a name");
        if (!mayEndRule || name[^1] != '.' || Next is ',' or ';' or '|' or ')' or '*' or '+' or '?' or '.')
            return name;
        _at = start + name.Length - 1;
        return name[..^1];
    }

    private bool Take(string symbol)
    {
        if (!_text.AsSpan(_at).StartsWith(symbol))
            return false;
        _at += symbol.Length;
        SkipSpace();
        return true;
    }

    private T Then<T>(T read, string symbol) => Take(symbol) ? read : throw Expected($"'{symbol}'");

    private string Skipping(string read)
    {
        SkipSpace();
        return read;
    }

    private void SkipSpace()
    {
        for (int depth = 0; depth > 0 || Next == '{' || IsSpace(Next); _at++)
        {
            if (_at == _text.Length)
                throw Expected("the '}' of a comment");
            if (Next == '{')
                depth++;
            else if (Next == '}')
                depth--;
        }
    }

    private ProcessingException Expected(string what)
    {
        Location place = LineCounter.LocationOf(null, _text, _at);
        return ErrorCode.FOIX0001.Error($"Expected {what} at line {place.Line}, column {place.Column} of the grammar");
    }
}
