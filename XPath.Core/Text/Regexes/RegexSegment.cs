namespace XPath.Core.Text.Regexes;

/// <summary>A piece of a string: a match of a regular expression with its groups, or the text between two.</summary>
internal sealed class RegexSegment(string text)
{
    private readonly XPathRegex? _regex;
    private readonly MatchCursor _match;
    private readonly PositionCounter? _positions;

    public RegexSegment(XPathRegex regex, MatchCursor match, PositionCounter positions)
        : this(match.Input[match.Start..match.End]) => (_regex, _match, _positions) = (regex, match, positions);

    public string Text { get; } = text;

    public bool IsMatch => _regex is not null;

    /// <summary>Where a match starts in the input, in characters from 1.</summary>
    public int Position => _positions!.At(_match.Start);

    /// <summary>What a group captured, or the empty string.</summary>
    public string Group(int number) => !IsMatch ? "" : number == 0 ? Text : _match.Group(number).ToString();

    /// <summary>Whether the group with a number has a name.</summary>
    public bool IsNamed(int number) =>
        number > 0 && number < _regex?.Groups.Length && _regex.Groups[number].Name is not null;

    /// <summary>What a named group captured, or the empty string.</summary>
    public string Group(string name) => Group(_regex?.NumberOf(name) ?? -1);

    /// <summary>The groups that took part in the match, each with its key, name and position.</summary>
    public IEnumerable<(int Number, Item Key, string? Name, int Position)> Captures(int first)
    {
        for (int number = first; number < _regex?.Groups.Length; number++)
        {
            if (_match.Bounds(number) is var (start, _))
                yield return (number, _regex.KeyOf(number), _regex.Groups[number].Name, _positions!.At(start));
        }
    }
}
