namespace XPath.Core.Reading;

/// <summary>
/// The characters of XML 1.0, which lacks most control characters. A string may hold those of XML 1.1.
/// </summary>
internal static class Xml10
{
    public static bool IsCharacter(int c) => c < ' ' ? XmlCharacters.IsWhitespace(c) : XmlCharacters.IsCharacter(c);
}
