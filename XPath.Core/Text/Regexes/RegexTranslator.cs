using System.Text;

namespace XPath.Core.Text.Regexes;

/// <summary>A capturing subexpression. Its parent is the number of the one around it, or 0.</summary>
internal readonly record struct CapturingGroup(string? Name, int Parent, bool IsInLookahead);

/// <summary>
/// Checks an XPath regular expression (F&amp;O 4.0 §6.1) and writes it in .NET's syntax, which needs no options.
/// .NET matches UTF-16 code units, so each class has a longer form for input with surrogate pairs. On the way it
/// writes a <see cref="RegexProgram"/> too.
/// </summary>
internal sealed class RegexTranslator
{
    private const int LongestTranslation = 10_000_000;

    /// <summary>.NET keeps each required repeat in memory, even one of nothing, and heeds no timeout then.</summary>
    private const int MostIdleSteps = 1_000_000;

    private readonly StringBuilder _output = new(capacity: 64);
    private readonly List<CapturingGroup> _groups = [default];
    private readonly RegexProgram _program = new();
    private readonly PatternReader _reader;
    private readonly ClassParser _classes;
    private readonly RegexFlags _flags;
    private readonly bool _withPairs;
    private Dictionary<string, int>? _numbers;
    private StringBuilder? _literal = new();
    private int _openGroup;
    private int _lookaheads;

    /// <summary>How many steps the last part takes if it matches no input at all, or 0 if it cannot.</summary>
    private long _idleSteps;

    public RegexTranslator(string pattern, RegexFlags flags, Limits limits, bool withPairs)
    {
        (_flags, _withPairs) = (flags.HasFlag(RegexFlags.Literal) ? flags & RegexFlags.IgnoreCase : flags, withPairs);
        _reader = new PatternReader(pattern, _flags, limits);
        _classes = new ClassParser(_reader, flags.HasFlag(RegexFlags.IgnoreCase));

        // No match starts in the middle of a pair.
        _output.Append(withPairs ? @"(?![\uDC00-\uDFFF])(?:" : "(?:");
        while (flags.HasFlag(RegexFlags.Literal) && _reader.Current != PatternReader.End)
            WriteCharacter(_reader.Read());
        TranslateBranches(inLookbehind: false);
        if (_reader.Skip(")"))
            throw _reader.Error("there is no \"(\" for this \")\"");
        _output.Append(')');
    }

    public string Translation => _output.ToString();

    /// <summary>By number, starting with the whole match.</summary>
    public CapturingGroup[] Groups => [.. _groups];

    /// <summary>The one string that the expression matches, if it is no more than some characters.</summary>
    public string? Literal => _literal is { Length: > 0 } ? _literal.ToString() : null;

    /// <summary>The same expression as steps, if it is simple enough.</summary>
    public RegexProgram? Program => _program.IsUsable ? _program : null;

    /// <summary>Whether a part in parentheses has a reluctant quantifier.</summary>
    public bool HasReluctantGroup { get; private set; }

    /// <summary>Writes anything but a plain character.</summary>
    private StringBuilder Write(string syntax)
    {
        _literal = null;
        return _output.Append(syntax);
    }

    private void WriteClass(CharacterClass characters)
    {
        characters.WriteTo(Write(""), _withPairs);
        _program.Add(RegexAction.Character, characters: characters);
    }

    private void WriteCharacter(int c)
    {
        if (_flags.HasFlag(RegexFlags.IgnoreCase))
        {
            WriteClass(new CharacterClass().Add(c, c, withCaseVariants: true));
            return;
        }
        _program.Add(RegexAction.Character, c);
        Span<char> units = stackalloc char[2];
        units = units[..new Rune(c).EncodeToUtf16(units)];
        _literal?.Append(units);
        _output.Append(units.Length > 1 ? "(?:" : "");
        foreach (char unit in units)
            CharacterClass.WriteUnit(_output, unit);
        _output.Append(units.Length > 1 ? ")" : "");
    }

    /// <summary>A lookbehind holds only single characters and classes (§6.1.8.5).</summary>
    private void TranslateBranches(bool inLookbehind)
    {
        (long earlier, long branch) = (0, 1);
        (int firstStep, int? jump) = (_program.Count, null);
        while (_reader.Current is not (')' or PatternReader.End))
        {
            RunGuard.Check();
            if (_output.Length > LongestTranslation || branch > MostIdleSteps)
                throw ErrorCode.XPDY0130.Error("The regular expression is too large");
            _idleSteps = 1;
            if (_reader.Skip("|"))
            {
                Write("|");
                _program.EndBranch(jump);
                jump = _program.StartBranch(firstStep);
                (earlier, branch) = (earlier + branch, 1);
                continue;
            }
            if (inLookbehind)
            {
                TranslateSingle();
            }
            else if (TryTranslateAssertion())
            {
                _idleSteps = Math.Max(_idleSteps, 1);
            }
            else
            {
                (int start, int step, bool isGroup) = (_output.Length, _program.Count, _reader.Current == '(');
                TranslateAtom();
                TranslateQuantifier(start, step, isGroup);
            }
            branch = branch == 0 || _idleSteps == 0 ? 0 : branch + _idleSteps;
        }
        _program.EndBranch(jump);
        _idleSteps = earlier + branch;
    }

    /// <summary>§6.1.8.</summary>
    private bool TryTranslateAssertion()
    {
        if (_reader.Current is '^' or '$')
        {
            TranslateAnchor(isStart: _reader.Read() == '^');
            return true;
        }
        if (_reader.Current is not ('\\' or '('))
            return false;
        if (_reader.Skip(@"\b"))
            WriteBoundary("(?!", "(?=");
        else if (_reader.Skip(@"\B"))
            WriteBoundary("(?=", "(?!");
        else if (_reader.Skip("(?=") || _reader.Skip("(*positive_lookahead:"))
            TranslateLookahead("(?=");
        else if (_reader.Skip("(?!") || _reader.Skip("(*negative_lookahead:"))
            TranslateLookahead("(?!");
        else if (_reader.Skip("(?<=") || _reader.Skip("(*positive_lookbehind:"))
            TranslateParentheses("(?<=", inLookbehind: true);
        else if (_reader.Skip("(?<!") || _reader.Skip("(*negative_lookbehind:"))
            TranslateParentheses("(?<!", inLookbehind: true);
        else
            return false;
        _program.IsUsable = false;
        return true;
    }

    /// <summary>In multi-line mode no line starts after a final newline, and so none ends there (§6.2).</summary>
    private void TranslateAnchor(bool isStart)
    {
        (string syntax, RegexAction anchor) = _flags.HasFlag(RegexFlags.Multiline)
            ? isStart ? (@"(?:(?m:^)(?<!\n\z))", RegexAction.LineStart) : (@"(?:(?m:$)(?<!\n\z))", RegexAction.LineEnd)
            : isStart ? (@"(?:\A)", RegexAction.Start) : (@"(?:\z)", RegexAction.End);
        Write(syntax);
        _program.Add(anchor);
        if (_flags.HasFlag(RegexFlags.QuantifiedAnchors))
            TranslateQuantifier(_output.Length - syntax.Length, _program.Count - 1, isGroup: false);
    }

    /// <summary>Takes the lookahead to apply after a word character, and the one to apply elsewhere.</summary>
    private void WriteBoundary(string afterWord, string elsewhere)
    {
        var characters = new CharacterClass();
        characters.TryAddEscape('w');
        var word = new StringBuilder();
        characters.WriteTo(word, _withPairs);
        Write($"(?:(?<={word}){afterWord}{word})|(?<!{word}){elsewhere}{word}))");
    }

    private void TranslateLookahead(string opening)
    {
        _lookaheads++;
        TranslateParentheses(opening);
        _lookaheads--;
    }

    private void TranslateParentheses(string opening, bool inLookbehind = false)
    {
        _reader.Enter();
        Write(opening);
        TranslateBranches(inLookbehind);
        _reader.Leave(")");
        Write(")");
    }

    private void TranslateAtom()
    {
        if (_reader.Current is not ('\\' or '('))
            TranslateSingle();
        else if (_reader.Skip("(?:"))
            TranslateParentheses("(?:");
        else if (_reader.Skip("(?<"))
            TranslateGroup(ReadNewName());
        else if (_reader.Skip("("))
            TranslateGroup(null);
        else if (_reader.Skip(@"\k<"))
            WriteBackReference(NumberOf(_reader.ReadUntil(">")));
        else if (_reader.Current == '\\' && _reader.Next is >= '1' and <= '9')
            WriteBackReference(ReadGroupNumber());
        else
            TranslateSingle();
    }

    /// <summary>An atom that matches one character.</summary>
    private void TranslateSingle()
    {
        _idleSteps = 0;
        int c = _reader.Read();
        switch (c)
        {
            case '[':
                WriteClass(_classes.ReadBrackets());
                break;
            case '.' when _flags.HasFlag(RegexFlags.DotAll):
                WriteClass(new CharacterClass().Add(0, CodePointRange.Highest));
                break;
            case '.':
                WriteClass(new CharacterClass { IsNegated = true }.Add('\n', '\n').Add('\r', '\r'));
                break;
            case '\\':
                var characters = new CharacterClass();
                c = _classes.ReadEscape(characters);
                if (c == ClassParser.Several)
                    WriteClass(characters);
                else
                    WriteCharacter(c);
                break;
            case '?' or '*' or '+' or '{':
                throw _reader.Error($"\"{(char)c}\" does not follow anything that can be repeated");
            case '}' or ']' or '(' or '^' or '$':
                throw _reader.Error($"\"{(char)c}\" must be escaped here");
            default:
                WriteCharacter(c);
                break;
        }
    }

    /// <summary>
    /// Repeats what has been written from a position on. .NET 10 has two faults where that can be empty. It merges
    /// nested loops wrongly, so that <c>(?:a+|){2}</c> needs an "a": an assertion that always holds keeps them apart.
    /// And its interpreter loses its place in a reluctant loop with no bound, as in <c>a()+?b</c>: so that gets one.
    /// </summary>
    private void TranslateQuantifier(int start, int step, bool isGroup)
    {
        if (Quantifier.Read(_reader) is not { } quantifier)
            return;
        if (quantifier.Least * _idleSteps > MostIdleSteps)
            throw ErrorCode.XPDY0130.Error("The regular expression repeats a part that can be empty too often");
        if (_idleSteps > 0)
        {
            _program.IsUsable = false;
            _output.Insert(start, "(?:").Append(@"(?!\z.))");
            if (quantifier is { IsReluctant: true, Most: null })
                quantifier = quantifier with { Most = Quantifier.Countless };
        }
        _program.Repeat(step, quantifier);
        HasReluctantGroup |= isGroup && quantifier.IsReluctant;
        _idleSteps = quantifier.Least == 0 ? Math.Max(_idleSteps, 1) : quantifier.Least * _idleSteps;
        Write(quantifier.ToString());
    }

    /// <summary>§6.1.5.</summary>
    private void TranslateGroup(string? name)
    {
        int parent = _openGroup;
        _openGroup = _groups.Count;
        _groups.Add(new CapturingGroup(name, parent, _lookaheads > 0));
        _program.Add(RegexAction.Mark, 2 * _openGroup);
        TranslateParentheses("(");
        _program.Add(RegexAction.Mark, (2 * _openGroup) + 1);
        _openGroup = parent;
    }

    private string ReadNewName()
    {
        string name = _reader.ReadUntil(">");
        if (name.Length == 0 || !char.IsAsciiLetter(name[0]) || !name.All(char.IsAsciiLetterOrDigit))
            throw _reader.Error($"the group name \"{name}\" is not an ASCII letter followed by letters and digits");
        return (_numbers ??= []).TryAdd(name, _groups.Count)
            ? name
            : throw _reader.Error($"two groups are named \"{name}\"");
    }

    private int NumberOf(string name) => _numbers?.GetValueOrDefault(name, -1) ?? -1;

    /// <summary>§6.1.6: further digits belong to the number for as long as that many groups have been opened.</summary>
    private int ReadGroupNumber()
    {
        _reader.Expect(@"\");
        int number = _reader.Read() - '0';
        while (_reader.Current is >= '0' and <= '9' && (number * 10) + (_reader.Current - '0') < _groups.Count)
            number = (number * 10) + (_reader.Read() - '0');
        return number;
    }

    /// <summary>A group that captured nothing matches the empty string here, where in .NET it would fail.</summary>
    private void WriteBackReference(int number)
    {
        int open = _openGroup;
        while (open > Math.Max(number, 0))
            open = _groups[open].Parent;
        if (number < 0 || number >= _groups.Count || open == number)
            throw _reader.Error("a back-reference must come after the end of its group");
        _program.IsUsable = false;
        Write($@"(?({number})(?{(_flags.HasFlag(RegexFlags.IgnoreCase) ? "i" : "")}:\k<{number}>)|)");
    }
}
