using System.Text;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.External;
using XPath.Core.Functions.Formats;
using XPath.Core.Functions.Library;
using XPath.Core.Reading;
using XPath.Core.Serialization;
using XPath.Core.Serialization.Characters;
using XPath.Core.Types;
using static XPath.Core.Functions.Files.FileModule;

namespace XPath.Core.Functions.Files;

/// <summary>EXPath File 4.0 §4: reading and writing. A file is opened only once its new content is known.</summary>
internal static class FileContentFunctions
{
    private const string Serializing = "$value as item()*, "
        + "$options as (element(output:serialization-parameters) | map(*))? := ()) as empty-sequence()";

    private const string Encoded = "$encoding as xs:string? := 'UTF-8' (:default-on-empty:)) as empty-sequence()";
    private const string Offset = "$offset as xs:integer? := 0 (:default-on-empty:)";
    private const string Decoded = "$options as (xs:string | map(*))? := ()";

    private static readonly OptionSet ReadingOptions =
        new("file:read-text", "encoding as xs:string?", "fallback as xs:boolean");

    public static void Declare(FunctionLibrary library)
    {
        library.AddFileFunction($"file:read-text($file as xs:string, {Decoded}) as xs:string", call =>
            TextResource.NormalizeNewlines(ReadText(call)));
        library.AddFileFunction($"file:read-text-lines($file as xs:string, {Decoded}) as xs:string*", call =>
            TextResource.Lines(ReadText(call)));
        library.AddFileFunction(
            $"file:read-binary($file as xs:string, {Offset}, $length as xs:integer? := ()) as xs:base64Binary",
            ReadBinary);

        library.AddFileAction($"file:write($file as xs:string, {Serializing}", call =>
            Write(call, FileMode.Create, Serialize(call)));
        library.AddFileAction($"file:append($file as xs:string, {Serializing}", call =>
            Write(call, FileMode.Append, Serialize(call)));
        library.AddFileAction($"file:write-text($file as xs:string, $value as xs:string, {Encoded}", call =>
            WriteText(call, FileMode.Create, ""));
        library.AddFileAction($"file:append-text($file as xs:string, $value as xs:string, {Encoded}", call =>
            WriteText(call, FileMode.Append, ""));
        library.AddFileAction($"file:write-text-lines($file as xs:string, $values as xs:string*, {Encoded}", call =>
            WriteText(call, FileMode.Create, Environment.NewLine));
        library.AddFileAction($"file:append-text-lines($file as xs:string, $lines as xs:string*, {Encoded}", call =>
            WriteText(call, FileMode.Append, Environment.NewLine));
        library.AddFileAction(
            $"file:write-binary($file as xs:string, $value as xs:base64Binary, {Offset}) as empty-sequence()",
            WriteBinary);
        library.AddFileAction(
            "file:append-binary($file as xs:string, $value as xs:base64Binary) as empty-sequence()",
            call => Write(call, FileMode.Append, call.Item(1).AsBinary));
    }

    private static FileStream OpenToRead(Call call) => File.OpenRead(NoFolder(Existing(call.Readable(call.String(0)))));

    private static string PathToWrite(Call call)
    {
        string path = NoFolder(call.Writable(call.String(0)));
        Folder(Path.GetDirectoryName(path)!);
        return path;
    }

    private static ProcessingException UnknownEncoding(string name, Exception? cause = null) =>
        Error("unknown-encoding", $"The encoding {StringValues.Quote(name)} is not supported", cause);

    private static OutputEncoding EncodingNamed(string name)
    {
        try
        {
            return OutputEncoding.Named(name);
        }
        catch (ProcessingException e)
        {
            throw UnknownEncoding(name, e);
        }
    }

    private static string ReadText(Call call)
    {
        using FileStream file = OpenToRead(call);
        using var decoder = new TextDecoder(file, ownsStream: false);
        TextOptions options = UnparsedFunctions.Decoding(UnparsedFunctions.OptionsOf(ReadingOptions, call.Item(1)));
        if (options.Encoding is { } name && Encodings.Named(name) is null)
            throw UnknownEncoding(name);
        try
        {
            return TextResource.Read(decoder, null, options);
        }
        catch (ProcessingException e) when (e.IsCatchable && e.Location is { } place)
        {
            throw Error("io-error", $"Cannot read {file.Name}: {e.Description}{LineCounter.Describe(place)}", e);
        }
    }

    private static Sequence ReadBinary(Call call)
    {
        using FileStream file = OpenToRead(call);
        long offset = InRange("offset", call.Long(1), file.Length), rest = file.Length - offset;
        long length = InRange("length", call.OptionalLong(2) ?? rest, rest);
        byte[] bytes = new byte[Capacity.Reserve(length, 1)];
        file.Position = offset;
        file.ReadExactly(bytes);
        return Item.Of(AtomicType.Base64Binary, bytes);
    }

    private static long InRange(string what, long value, long most) => value >= 0 && value <= most
        ? value
        : throw Error("out-of-range", $"The {what} is {value}, but this file allows only 0 to {most}");

    private static byte[] Serialize(Call call)
    {
        using var bytes = new MemoryStream();
        var serializer = Serializer.Create(MarkupFunctions.ParametersOf(call.Item(2)), new StreamBufferWriter(bytes));
        serializer.Write(call.Value(1));
        serializer.Flush();
        return bytes.ToArray();
    }

    /// <summary>A new file of UTF-16 gets a byte-order mark. A character that the encoding lacks is an error.</summary>
    private static void WriteText(Call call, FileMode mode, string terminator)
    {
        var builder = new StringBuilder();
        foreach (Item line in call.Value(1))
            builder.Append(line.AsText).Append(terminator);
        (string text, OutputEncoding encoding) = (builder.ToString(), EncodingNamed(call.String(2)));
        try
        {
            encoding.Check(text);
        }
        catch (ProcessingException e)
        {
            throw Error("io-error", e.Description, e);
        }
        string path = PathToWrite(call);
        Encoding actual = encoding.Encoding;
        if (encoding.NeedsByteOrderMark)
            actual = mode == FileMode.Append && IsBigEndian(path) ? Encoding.BigEndianUnicode : Encoding.Unicode;
        using FileStream file = File.Open(path, mode, FileAccess.Write);
        file.Write(actual.GetBytes(encoding.NeedsByteOrderMark && file.Position == 0 ? $"\uFEFF{text}" : text));
    }

    /// <summary>Whether there is UTF-16 in a file already, with no mark to say that it is little-endian.</summary>
    private static bool IsBigEndian(string path)
    {
        using FileStream? file = File.Exists(path) ? File.OpenRead(path) : null;
        return file?.ReadByte() is >= 0 and not 0xFF;
    }

    private static void Write(Call call, FileMode mode, byte[] bytes)
    {
        using FileStream file = File.Open(PathToWrite(call), mode, FileAccess.Write);
        file.Write(bytes);
    }

    /// <summary>
    /// From the start it replaces the file, and from a later offset it keeps the bytes that it does not reach.
    /// </summary>
    private static void WriteBinary(Call call)
    {
        (string path, byte[] bytes) = (PathToWrite(call), call.Item(1).AsBinary);
        long offset = InRange("offset", call.Long(2), File.Exists(path) ? new FileInfo(path).Length : 0);
        using FileStream file = File.Open(path, offset == 0 ? FileMode.Create : FileMode.Open, FileAccess.Write);
        file.Position = offset;
        file.Write(bytes);
    }
}
