using System.Text;

namespace Xslt.Schematron.Generating;

/// <summary>The text of an expression or a pattern, and where it is written.</summary>
internal readonly record struct Query(string Text, Location? Location)
{
    public static Query In(Node attribute) => new(attribute.StringValue, attribute.NearestLocation);

    /// <summary>
    /// Puts a text in place of each <c>$name</c> that has one, in one pass. A name is taken whole, and what is put in
    /// is not looked at again. Each part of the result keeps the place that it came from.
    /// </summary>
    /// <param name="values">The texts, by name.</param>
    /// <param name="withinStrings">Whether string literals are changed too.</param>
    public Query Replace(Dictionary<string, Query> values, bool withinStrings)
    {
        if (values.Count == 0)
            return this;
        StringBuilder? result = null;
        PiecedLocation? place = null;
        int copied = 0;
        for (int i = 0; i < Text.Length; i++)
        {
            if (!withinStrings && Text[i] is '"' or '\'')
                i = Math.Max(Text.IndexOf(Text[i], i + 1), i);
            if (Text[i] != '$' || NameAt(i + 1) is not { } name || !values.TryGetValue(name, out Query value))
                continue;
            (result ??= new()).Append(Text, copied, i - copied);
            copied = i + 1 + name.Length;
            if (Location is not null)
            {
                (place ??= new(Location)).Add(result.Length, value.Location ?? Location.Within(Text, i))
                    .Add(result.Length + value.Text.Length, Location.Within(Text, copied));
            }
            result.Append(value.Text);
        }
        return result is null ? this : new(result.Append(Text, copied, Text.Length - copied).ToString(), place);
    }

    private string? NameAt(int start)
    {
        int end = start + XmlCharacters.NCNameLength(Text.AsSpan(start));
        if (Text.AsSpan(end) is [':', .. var rest] && XmlCharacters.NCNameLength(rest) is > 0 and int local)
            end += 1 + local;
        return end > start ? Text[start..end] : null;
    }
}
