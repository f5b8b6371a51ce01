using System.Text;

namespace XPath.Core.Text.Regexes;

/// <summary>The characters of a regular expression, without the whitespace and comments that its flags allow.</summary>
internal sealed class PatternReader(string pattern, RegexFlags flags, Limits limits)
{
    public const int End = -1;

    private readonly string _text = Strip(pattern, flags);
    private int _position;
    private int _depth;

    public int Current => _position < _text.Length ? _text[_position] : End;

    /// <summary>The code unit after <see cref="Current"/>.</summary>
    public int Next => _position + 1 < _text.Length ? _text[_position + 1] : End;

    public bool IsAt(string expected) => _text.AsSpan(_position).StartsWith(expected);

    public bool Skip(string expected)
    {
        bool isThere = IsAt(expected);
        _position += isThere ? expected.Length : 0;
        return isThere;
    }

    public void Expect(string expected)
    {
        if (!Skip(expected))
            throw Error($"\"{expected}\" is missing");
    }

    /// <summary>The next code point, which must be there.</summary>
    public int Read()
    {
        if (Current == End)
            throw Error("it ends too early");
        Rune.DecodeFromUtf16(_text.AsSpan(_position), out Rune rune, out int length);
        _position += length;
        return rune.Value;
    }

    /// <summary>The text before a closing character, which is passed over.</summary>
    public string ReadUntil(string closing)
    {
        int start = _position;
        while (Current != End && !IsAt(closing))
            _position++;
        Expect(closing);
        return _text[start..(_position - closing.Length)];
    }

    /// <summary>Goes into parentheses or brackets.</summary>
    public void Enter()
    {
        StackGuard.Check();
        if (++_depth > limits.ExpressionNesting)
            throw limits.Exceeded(ResourceLimit.ExpressionNesting);
    }

    public void Leave(string closing)
    {
        Expect(closing);
        _depth--;
    }

    public ProcessingException Error(string reason) => ErrorCode.FORX0002.Error(
        $"The regular expression {StringValues.Quote(pattern)} is invalid at character {_position}: {reason}");

    private static string Strip(string pattern, RegexFlags flags)
    {
        bool ignoresSpace = flags.HasFlag(RegexFlags.IgnoreWhitespace);
        bool hasComments = flags.HasFlag(RegexFlags.Comments);
        if (!ignoresSpace && !hasComments)
            return pattern;
        var kept = new StringBuilder();
        int brackets = 0;
        bool isEscaped = false, inComment = false;
        foreach (char c in pattern)
        {
            if (c == '#' && brackets == 0 && !isEscaped && hasComments)
            {
                inComment = !inComment;
                continue;
            }
            if (inComment || (ignoresSpace && brackets == 0 && XmlCharacters.IsWhitespace(c)))
                continue;
            kept.Append(c);
            brackets += isEscaped ? 0 : c == '[' ? 1 : c == ']' ? -1 : 0;
            isEscaped = c == '\\' && !isEscaped;
        }
        return kept.ToString();
    }
}
