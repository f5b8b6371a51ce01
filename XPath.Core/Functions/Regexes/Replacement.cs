using XPath.Core.Model.Collections;
using XPath.Core.Text.Regexes;

namespace XPath.Core.Functions.Regexes;

/// <summary>What <c>fn:replace</c> puts in place of each match (F&amp;O 4.0 §6.3.2).</summary>
internal readonly struct Replacement
{
    private readonly XPathRegex _regex;
    private readonly FunctionItem? _function;
    private readonly string _template;

    /// <summary>The template taken apart. Null if it stands for itself.</summary>
    private readonly List<Part>? _parts;

    /// <summary>Takes a string, a function, or no item for the empty string.</summary>
    public Replacement(XPathRegex regex, Item replacement)
    {
        _regex = regex;
        _function = replacement.Reference as FunctionItem;
        _template = _function is null ? replacement.StringValue : "";
        if (!regex.IsQuoted && _template.AsSpan().ContainsAny('$', '\\'))
            _parts = Parse();
    }

    public string ApplyTo(string input)
    {
        if (_function is null && _parts is null && _regex.Literal is { } literal)
            return input.Replace(literal, _template, StringComparison.Ordinal);
        MatchCursor match = _regex.Matches(input, withGroups: _function is not null || _parts is not null);
        if (!match.MoveNext())
            return input;
        TextBuffer output = default;
        int end = 0;
        do
        {
            output.Append(input.AsSpan(end, match.Start - end));
            Write(match, ref output);
            end = match.End;
        }
        while (match.MoveNext());
        output.Append(input.AsSpan(end));
        return output.Finish();
    }

    private void Write(in MatchCursor match, ref TextBuffer output)
    {
        if (_parts is null)
        {
            output.Append(_function is null ? _template : CallFunction(match).Text);
            return;
        }
        foreach (Part part in _parts)
            output.Append(part.Group < 0 ? _template.AsSpan(part.Text) : match.Group(part.Group));
    }

    private Item CallFunction(in MatchCursor match)
    {
        var groups = new MapBuilder();
        for (int number = 1; number < _regex.Groups.Length; number++)
        {
            if (match.Bounds(number) is not null)
                groups.Set(_regex.KeyOf(number), Item.Untyped(match.Group(number).ToString()));
        }
        return _function!.Call(Item.Untyped(match.Group(0).ToString()), groups.Build()).Only;
    }

    private List<Part> Parse()
    {
        List<Part> parts = [];
        int position = 0;
        while (position < _template.Length)
        {
            ReadOnlySpan<char> rest = _template.AsSpan(position);
            int length = rest.IndexOfAny('$', '\\') is >= 0 and var special ? special : rest.Length;
            if (rest[0] == '\\')
                length = 2;
            parts.Add(rest switch
            {
                ['\\', '\\' or '$', ..] => new Part((position + 1)..(position + length)),
                ['\\', ..] => throw Invalid("a backslash must be followed by \"$\" or another backslash"),
                ['$', >= '0' and <= '9', ..] => new Part(default, ReadNumber(rest, out length)),
                ['$', '<', ..] => new Part(default, ReadName(rest, out length)),
                ['$', ..] => throw Invalid("\"$\" must be escaped, or followed by a group's number or <name>"),
                _ => new Part(position..(position + length)),
            });
            position += length;
        }
        return parts;
    }

    /// <summary>A further digit belongs to the number if the number stays below 10 or is that of a group.</summary>
    private int ReadNumber(ReadOnlySpan<char> marker, out int length)
    {
        int number = 0, highest = Math.Max(9, _regex.Groups.Length - 1);
        for (length = 1; length < marker.Length && char.IsAsciiDigit(marker[length]); length++)
        {
            int longer = (number * 10) + (marker[length] - '0');
            if (longer > highest)
                break;
            number = longer;
        }
        return number;
    }

    private int ReadName(ReadOnlySpan<char> marker, out int length)
    {
        length = marker.IndexOf('>') + 1;
        int number = length == 0 ? -1 : _regex.NumberOf(marker[2..(length - 1)].ToString());
        return number >= 0 ? number : throw Invalid("\"$<\" must be followed by the name of a group and \">\"");
    }

    private ProcessingException Invalid(string reason) =>
        ErrorCode.FORX0004.Error($"The replacement {StringValues.Quote(_template)} is invalid: {reason}");

    /// <summary>A piece of the template, or the number of a group.</summary>
    private readonly record struct Part(Range Text, int Group = -1);
}
