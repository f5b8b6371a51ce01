using System.Buffers;
using CsCheck;
using XPath.Core;
using XPath.Core.Reading;
using XPath.Core.Serialization;

namespace Tests.Serialization;

internal static class Serializing
{
    /// <summary>Pieces of text that mean something in one format or another, or that an encoding may lack.</summary>
    public static Gen<string[]> Pieces { get; } = Gen.OneOfConst(
        "a", "plain and rather long", " ", "\n", "\r", "\t", "\"", "'", "\\", "/", ",", ";", "<", ">", "&", "&amp;",
        "{", "]]>", "]", "-", "--", "?", "?>", "<!--", "-->", "<script>", "</script>", "</script", "</style>",
        "</title>", "é", "€", "¥", "日", "😀", "\u0001", "\u0085", "\u009F", "\u00A0", "\u2028").Array[0, 6];

    public static Gen<string> EncodingNames { get; } = Gen.OneOfConst(
        "UTF-8", "UTF-8", "UTF-16", "UTF-16LE", "UTF-32", "US-ASCII", "ISO-8859-1", "windows-1252", "KOI8-R",
        "Shift_JIS", "EUC-JP", "ISO-2022-JP", "GB18030", "IBM037");

    /// <summary>Whether .NET gets a text back from an encoding.</summary>
    public static bool Has(string encoding, string text) => Encodings.Find(encoding) is var found
        && found.GetString(found.GetBytes(text)) == text;

    /// <summary>The outcome of some work, which may be the code of a serialization error.</summary>
    public static string OrError(Func<string> work)
    {
        try
        {
            return work();
        }
        catch (ProcessingException error) when (error.Code.Name.StartsWith("SE", StringComparison.Ordinal))
        {
            return error.Code.Name;
        }
    }

    /// <summary>Parameters written as <c>name=value</c> with spaces between them.</summary>
    public static SerializationParameters Given(string settings) => settings
        .Split(' ', StringSplitOptions.RemoveEmptyEntries)
        .Select(setting => setting.Split('=', 2))
        .Aggregate(
            SerializationParameters.Default.With("omit-xml-declaration", "yes", NamespaceScope.Empty),
            (parameters, setting) => parameters.With(setting[0], setting[1], NamespaceScope.Empty));

    public static byte[] Bytes(Sequence value, SerializationParameters parameters)
    {
        var bytes = new ArrayBufferWriter<byte>();
        var serializer = Serializer.Create(parameters, bytes);
        serializer.Write(value);
        serializer.Flush();
        return bytes.WrittenSpan.ToArray();
    }

    public static string Decode(byte[] bytes, string encoding) =>
        TextResource.Read(new TextDecoder(bytes), null, new TextOptions { Encoding = encoding });
}
