using System.Text;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Reading;
using XPath.Core.Types;

namespace XPath.Core.Functions.Binary;

/// <summary>The functions that decode and encode text (EXPath Binary 4.0 §6).</summary>
internal static class EncodingFunctions
{
    private const string Inference = "record(encoding as xs:string, offset as xs:integer)";

    private static RecordType InferenceType => field ??= (RecordType)Signature.ParseType(Inference).Item;

    public static void Declare(FunctionLibrary library)
    {
        library.Add(
            $"bin:decode-string($value as {Octets.Binary}?, $encoding as xs:string? := (), "
            + "$offset as xs:integer? := (), $size as xs:integer? := ()) as xs:string?",
            Decode);
        library.Add(
            "bin:encode-string($value as xs:string?, $encoding as xs:string? := 'UTF-8' (:default-on-empty:)) "
            + "as xs:base64Binary?",
            call => Octets.Result(call.OptionalString(0) is { } text ? Encode(text, call.String(1)) : null));
        library.Add(
            $"bin:infer-encoding($value as {Octets.Binary}, $encoding as xs:string? := ()) as {Inference}",
            InferEncoding);
    }

    private static Sequence InferEncoding(Call call)
    {
        (string name, int offset) = Infer(call.Item(0).AsBinary, call.OptionalString(1));

        // This fails for an encoding that is not known.
        _ = Strict(name);
        return InferenceType.Create(name, offset);
    }

    /// <summary>The encoding, and the length of the byte order mark that shows it.</summary>
    private static (string Name, int Offset) Infer(ReadOnlySpan<byte> octets, string? given) =>
        (given?.ToUpperInvariant(), octets.Length < 2 ? 0 : (octets[0] << 8) | octets[1]) switch
        {
            (null or "UTF-8", 0xEFBB) when octets is [_, _, 0xBF, ..] => ("UTF-8", 3),
            (null or "UTF-16" or "UTF-16LE", 0xFFFE) => ("UTF-16LE", 2),
            (null or "UTF-16" or "UTF-16BE", 0xFEFF) => ("UTF-16BE", 2),
            ("UTF-16", _) => ("UTF-16BE", 0),
            _ => (given ?? "UTF-8", 0),
        };

    /// <summary>The encoding with this name, made to fail where it would put a substitute.</summary>
    private static Encoding Strict(string name) =>
        Encodings.Find(name)?.With(EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
        ?? throw Octets.Error("unknown-encoding", $"There is no encoding named {StringValues.Quote(name)}");

    private static byte[] Encode(string text, string given)
    {
        try
        {
            return Strict(Infer([], given).Name).GetBytes(text);
        }
        catch (EncoderFallbackException e)
        {
            throw Octets.Error("conversion-error", $"{given} has no '{Rune.GetRuneAt(text, e.Index)}'");
        }
    }

    private static Sequence Decode(Call call)
    {
        if (Octets.Argument(call, 0) is not { } value)
            return Sequence.Empty;
        ReadOnlySpan<byte> part = Octets.Part(value, Octets.OptionalLong(call, 2) ?? 0, Octets.OptionalLong(call, 3));
        (string name, int offset) = Infer(part, call.OptionalString(1));
        try
        {
            string text = Strict(name).GetString(part[offset..]);
            return text.AsSpan().IndexOfAny('\0', '\uFFFE', '\uFFFF') is >= 0 and var index
                ? throw Octets.Error("conversion-error", $"The text has U+{(int)text[index]:X4}, which no string can")
                : text;
        }
        catch (DecoderFallbackException e)
        {
            throw Octets.Error(
                "conversion-error", $"The octets {Convert.ToHexString(e.BytesUnknown ?? [])} are not {name}");
        }
    }
}
