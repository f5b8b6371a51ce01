namespace Xslt.Compiler.Elements;

/// <summary>A child of a stylesheet element.</summary>
internal abstract class Content(Location? location)
{
    public Location? Location { get; } = location;
}

internal sealed class TextContent(string text, Location? location) : Content(location)
{
    public string Text { get; } = text;

    /// <summary>The place of its first character that is not whitespace.</summary>
    public Location? Start => Location?.Within(Text, Text.Length - Text.AsSpan().TrimStart().Length);

    public TextContent Concat(TextContent next)
    {
        bool isLocated = Location is not null && next.Location is not null;
        return new(Text + next.Text, isLocated ? new PiecedLocation(Location!).Add(Text.Length, next.Location!) : null);
    }

    public override string ToString() => $"The text {StringValues.Quote(XmlCharacters.Trim(Text))}";
}
