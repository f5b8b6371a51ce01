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

    private static ProcessingException CannotConvert(string message) => Octets.Error("conversion-error", message);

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
        Encoding encoding = Strict(Infer([], given).Name);
        if (encoding.IndexOfUnassigned(text) is >= 0 and int unassigned)
            throw Lacks(unassigned);
        try
        {
            return encoding.GetBytes(text);
        }
        catch (EncoderFallbackException e)
        {
            throw Lacks(e.Index);
        }

        ProcessingException Lacks(int index) => CannotConvert($"{given} has no '{Rune.GetRuneAt(text, index)}'");
    }

    private static Sequence Decode(Call call)
    {
        if (Octets.Argument(call, 0) is not { } value)
            return Sequence.Empty;
        ReadOnlySpan<byte> part = Octets.Part(value, call.OptionalLong(2) ?? 0, call.OptionalLong(3));
        (string name, int offset) = Infer(part, call.OptionalString(1));
        Encoding encoding = Strict(name);
        string text;
        try
        {
            text = encoding.GetString(part[offset..]);
        }
        catch (DecoderFallbackException e)
        {
            throw CannotConvert($"The octets {Convert.ToHexString(e.BytesUnknown ?? [])} are not {name}");
        }
        if (encoding.IndexOfUnassigned(text) >= 0)
            throw CannotConvert($"An octet stands for no character in {name}");
        if (XmlCharacters.IndexOfNonCharacter(text) is >= 0 and int index)
            throw CannotConvert($"The text has U+{(int)text[index]:X4}, which no string can");
        return text;
    }
}
