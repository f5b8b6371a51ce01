namespace XPath.Core.Types;

/// <summary>Strings as the syntax of a type writes them.</summary>
internal static class Literal
{
    public static string Of(string text) => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
