using System.Buffers;
using XPath.Core.Serialization;

namespace Tests.Serialization;

internal static class Serializing
{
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
}
