using System.Text;
using TestRunner.Assertions;
using TestRunner.Catalogs;

namespace TestRunner.XsltSuite;

/// <summary>Compares a serialized result with what <c>assert-serialization</c> expects.</summary>
internal static class SerializedText
{
    public static string Decode(ReadOnlySpan<byte> bytes, string encodingName)
    {
        Encoding encoding = bytes is [0xFE, 0xFF, ..] ? Encoding.BigEndianUnicode
            : CodePagesEncodingProvider.Instance.GetEncoding(encodingName) ?? Encoding.GetEncoding(encodingName);
        return encoding.GetString(bytes);
    }

    /// <summary>
    /// The text must be the same, but for line endings, whitespace at either end and an XML declaration. Serializers
    /// are free in their quotes, character references and order of attributes, so XML need only be the same XML.
    /// </summary>
    public static bool IsExpected(string actual, XElement assertion)
    {
        string expected = assertion.Optional("file") is null
            ? assertion.Value
            : Decode(File.ReadAllBytes(assertion.PathOf("file")), assertion.Optional("encoding") ?? "UTF-8");
        (actual, expected) = (Body(actual), Body(expected));
        return actual == expected || (assertion.Optional("method") is null or "xml" or "xhtml"
            && XmlComparison.AreSame(actual, expected, assertion.IsSet("ignore-prefixes")));
    }

    private static string Body(string text)
    {
        text = text.TrimStart('\uFEFF').Replace("\r\n", "\n", StringComparison.Ordinal);
        bool isDeclared = text.StartsWith("<?xml ", StringComparison.Ordinal);
        return XmlCharacters.Trim(isDeclared ? text[(text.IndexOf('>') + 1)..] : text);
    }
}
