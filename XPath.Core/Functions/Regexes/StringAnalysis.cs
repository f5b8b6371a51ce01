using System.Globalization;
using XPath.Core.Text.Regexes;
using XPath.Core.Trees;

namespace XPath.Core.Functions.Regexes;

/// <summary>Builds the result of <c>fn:analyze-string</c> (F&amp;O 4.0 §6.3.4).</summary>
internal sealed class StringAnalysis(XPathRegex regex, string input)
{
    private static readonly NamespaceScope Scope = NamespaceScope.Empty.With("", Namespaces.Functions);

    private readonly TreeBuilder _builder = new();
    private readonly PositionCounter _positions = new(input);
    private MatchCursor _match = regex.Matches(input, withGroups: true);

    /// <summary>How much of the input has been written.</summary>
    private int _written;

    public Node Build()
    {
        Start("analyze-string-result");
        while (_match.MoveNext())
        {
            WriteNonMatch(_match.Start);
            Start("match");
            WriteGroups();
            WriteLookaheadGroups();
            _builder.EndElement();
        }
        WriteNonMatch(input.Length);
        _builder.EndElement();
        return _builder.FinishAndRelease(baseUri: null);
    }

    private void WriteNonMatch(int end)
    {
        if (end == _written)
            return;
        Start("non-match");
        WriteText(end);
        _builder.EndElement();
    }

    /// <summary>
    /// Groups nest as their subexpressions do, but come in the order of the input: within a repetition, a later
    /// subexpression may have captured earlier text, even outside the last capture of the subexpression around it.
    /// </summary>
    private void WriteGroups()
    {
        List<(int Start, int End, int Number)> groups = [];
        for (int number = 1; number < regex.Groups.Length; number++)
        {
            if (!regex.Groups[number].IsInLookahead && _match.Bounds(number) is var (start, end))
                groups.Add((start, end, number));
        }
        groups.Sort((a, b) => a.Start != b.Start ? a.Start - b.Start : a.Number - b.Number);
        var open = new Stack<(int End, int Number)>();
        foreach ((int start, int end, int number) in groups)
        {
            while (open.TryPeek(out (int End, int Number) outer)
                && (end > outer.End || (start == outer.End && !IsWithin(number, outer.Number))))
            {
                Close(open.Pop().End);
            }
            WriteText(start);
            StartGroup("group", number);
            open.Push((end, number));
        }
        while (open.Count > 0)
            Close(open.Pop().End);
        WriteText(_match.End);
    }

    private void WriteLookaheadGroups()
    {
        for (int number = 1; number < regex.Groups.Length; number++)
        {
            if (!regex.Groups[number].IsInLookahead || _match.Bounds(number) is not var (start, _))
                continue;
            StartGroup("lookahead-group", number);
            _builder.Attribute(QName.Of("value"), _match.Group(number));
            _builder.Attribute(QName.Of("position"), _positions.At(start).ToString(CultureInfo.InvariantCulture));
            _builder.EndElement();
        }
    }

    private bool IsWithin(int number, int outer)
    {
        while (number > outer)
            number = regex.Groups[number].Parent;
        return number == outer;
    }

    private void Start(string element) => _builder.StartElement(QName.Of(Namespaces.Functions, element), Scope);

    private void StartGroup(string element, int number)
    {
        Start(element);
        if (regex.Groups[number].Name is { } name)
            _builder.Attribute(QName.Of("name"), name);
        _builder.Attribute(QName.Of("nr"), number.ToString(CultureInfo.InvariantCulture));
    }

    private void Close(int end)
    {
        WriteText(end);
        _builder.EndElement();
    }

    private void WriteText(int end)
    {
        if (end <= _written)
            return;
        _builder.Text(input.AsSpan(_written, end - _written));
        _written = end;
    }
}
