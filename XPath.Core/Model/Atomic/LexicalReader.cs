namespace XPath.Core.Model.Atomic;

/// <summary>Reads the lexical form of a date or duration from left to right.</summary>
internal ref struct LexicalReader(ReadOnlySpan<char> text)
{
    public ReadOnlySpan<char> Rest { readonly get; private set; } = text;

    public readonly bool IsAtEnd => Rest.IsEmpty;

    /// <summary>Passes the character if it is next.</summary>
    public bool Skip(char expected)
    {
        bool found = Rest.StartsWith(expected);
        if (found)
            Rest = Rest[1..];
        return found;
    }

    public ReadOnlySpan<char> Take(int length)
    {
        ReadOnlySpan<char> taken = Rest[..length];
        Rest = Rest[length..];
        return taken;
    }

    /// <summary>The ASCII digits that are next, if any.</summary>
    public ReadOnlySpan<char> Digits()
    {
        int length = 0;
        while (length < Rest.Length && char.IsAsciiDigit(Rest[length]))
            length++;
        return Take(length);
    }

    /// <summary>
    /// Digits, with a point and more digits if those follow. Empty if there is a point with none after it.
    /// </summary>
    public ReadOnlySpan<char> Number()
    {
        ReadOnlySpan<char> start = Rest;
        return Digits().IsEmpty || (Skip('.') && Digits().IsEmpty) ? [] : start[..^Rest.Length];
    }

    /// <summary>Exactly two digits that make a number within a range.</summary>
    public bool TwoDigits(int least, int most, out int value)
    {
        value = Digits() is [var tens, var units] ? ((tens - '0') * 10) + (units - '0') : -1;
        return value >= least && value <= most;
    }
}
