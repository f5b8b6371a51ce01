using XPath.Core.Serialization;

namespace TestRunner.Assertions;

/// <summary>Values as text: whole, for comparing as XML, or cut short, for the detail of a failure.</summary>
internal static class Excerpt
{
    private const int Longest = 200;
    private const int MostItems = 20;

    public static string Xml(Sequence value, string? version = null) => Serialize(value, "xml", version);

    public static string Of(string text) => XmlCharacters.Collapse(text) is var line && line.Length > Longest
        ? $"{line[..Longest]}..."
        : line.ToString();

    public static string Of(Sequence value)
    {
        try
        {
            Item[] items = value.Slice(0, MostItems).ToArray();
            return $"({Of(string.Join(", ", items.Select(item => Serialize(item, "adaptive"))))})";
        }
        catch (ProcessingException)
        {
            return value.ToString();
        }
    }

    private static string Serialize(Sequence value, string method, string? version = null)
    {
        SerializationParameters parameters = SerializationParameters.Default
            .With("method", method, NamespaceScope.Empty)
            .With("version", version ?? "1.0", NamespaceScope.Empty)
            .With("undeclare-prefixes", version == "1.1" ? "yes" : "no", NamespaceScope.Empty)
            .With("indent", "no", NamespaceScope.Empty)
            .With("omit-xml-declaration", "yes", NamespaceScope.Empty);
        return Serializer.ToString(value, parameters);
    }
}
