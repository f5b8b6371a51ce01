namespace XPath.Core.Reading.Json;

/// <summary>Reads JSON Lines: a JSON text on each line that is not blank.</summary>
internal static class JsonLines
{
    /// <summary>The value of each line, read when it is asked for. That of <c>null</c> is no item.</summary>
    public static IEnumerable<Item> Read(Source source, Limits limits)
    {
        using var reader = new LineReader(source, new TextOptions { AllowsAnyCharacter = true });
        var builder = new JsonValueBuilder(JsonOptions.Default);
        int linesBefore = 0;
        while (reader.Next() is { Length: > 0 } lines)
        {
            for (int start = 0, end; start < lines.Length; start = end + 1, linesBefore++)
            {
                end = lines.IndexOf('\n', start) is >= 0 and var found ? found : lines.Length;
                if (lines.AsSpan(start..end).TrimEnd(" \t\r") is not { IsEmpty: false } line)
                    continue;
                if (builder.ParseLine(line.ToString(), linesBefore, source, limits).Only is { IsPresent: true } value)
                    yield return value;
            }
        }
    }
}
