namespace XPath.Core.Text.Regexes;

/// <summary>Reads escapes and character class expressions (F&amp;O 4.0 §6.1.3, XSD 1.1 part 2 §G.4).</summary>
internal readonly struct ClassParser(PatternReader reader, bool ignoresCase)
{
    /// <summary>Stands for an escape that is not a single character.</summary>
    public const int Several = -1;

    /// <summary>
    /// Reads what follows a backslash: a character, or <see cref="Several"/>, which it adds to a class.
    /// </summary>
    public int ReadEscape(CharacterClass target)
    {
        int letter = reader.Read();
        if (letter is 'n' or 'r' or 't')
            return letter == 'n' ? '\n' : letter == 'r' ? '\r' : '\t';
        if (letter < 0x80 && @"\|.?*+(){}$-[]^#".Contains((char)letter))
            return letter;
        if (letter is not ('p' or 'P'))
        {
            return target.TryAddEscape(letter)
                ? Several
                : throw reader.Error($"there is no escape \\{char.ConvertFromUtf32(letter)}");
        }
        reader.Expect("{");
        string name = reader.ReadUntil("}");
        return target.TryAddProperty(name, isComplement: letter == 'P')
            ? Several
            : throw reader.Error($"there is no category or block named \"{name}\"");
    }

    /// <summary>Reads what follows an opening bracket, up to and including the closing one.</summary>
    public CharacterClass ReadBrackets()
    {
        reader.Enter();
        var result = new CharacterClass { IsNegated = reader.Skip("^") };
        while (reader.Current is not (']' or PatternReader.End) && !reader.IsAt("-["))
            ReadPart(result);
        if (result.IsEmpty)
            throw reader.Error("a character class is empty");
        if (reader.Skip("-["))
            result.Subtracted = ReadBrackets();
        reader.Leave("]");
        return result;
    }

    private void ReadPart(CharacterClass target)
    {
        bool isHyphen = reader.Current == '-';
        int first = ReadCharacter(target), last = first;
        if (first == Several)
            return;
        if (!reader.IsAt("-[") && !reader.IsAt("-]") && !reader.IsAt("--[") && reader.Skip("-"))
        {
            if (isHyphen || reader.Current == '-')
                throw reader.Error("a hyphen at either end of a range must be escaped");
            last = ReadCharacter(target);
            if (last < first)
                throw reader.Error("a range must end with one character that is not before its first");
        }
        target.Add(first, last, ignoresCase);
    }

    private int ReadCharacter(CharacterClass target) => reader.Read() switch
    {
        '\\' => ReadEscape(target),
        '[' => throw reader.Error("\"[\" within a character class must be escaped"),
        var c => c,
    };
}
