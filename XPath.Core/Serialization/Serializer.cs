using System.Buffers;
using XPath.Core.Output;
using XPath.Core.Serialization.Characters;
using XPath.Core.Serialization.Markup;
using XPath.Core.Serialization.Parameters;

namespace XPath.Core.Serialization;

/// <summary>
/// Writes one result by an output method of Serialization 4.0. Give it either the events of a document, through
/// <see cref="Receiver"/>, or a sequence, and then call <see cref="Flush"/>.
/// </summary>
internal sealed class Serializer
{
    private readonly SerializationParameters _parameters;
    private readonly Utf8Writer _output;
    private SequenceNormalizer? _normalizer;
    private bool _hasPart;

    private Serializer(SerializationParameters parameters, IBufferWriter<byte>? bytes, TextWriter? text)
    {
        _parameters = parameters = parameters.Effective;
        var outlet = new Outlet(parameters.Encoding, OtherLineEnding(parameters), bytes, text)
        {
            Recovers = parameters.Method == "adaptive",
        };
        _output = new Utf8Writer(outlet);
        bool isMarked = parameters.Flag(Parameter.ByteOrderMark) ?? parameters.Encoding.NeedsByteOrderMark;
        if (isMarked && bytes is not null && parameters.Encoding.IsUnicode)
            _output.Write("\uFEFF"u8);
        if (parameters.IsForDocument)
            Receiver = MarkupPipeline.Create(parameters.Method, parameters, _output);
    }

    /// <summary>Takes one normalized document. Null for the methods json, csv and adaptive.</summary>
    public Receiver? Receiver { get; }

    public static Serializer Create(SerializationParameters parameters, IBufferWriter<byte> bytes) =>
        new(parameters, bytes, null);

    /// <summary>The text has no byte-order mark, but holds only characters that the encoding has.</summary>
    public static Serializer Create(SerializationParameters parameters, TextWriter text) => new(parameters, null, text);

    public static string ToString(Sequence value, SerializationParameters parameters)
    {
        using var text = new StringWriter();
        Serializer serializer = Create(parameters, text);
        serializer.Write(value);
        serializer.Flush();
        return text.ToString();
    }

    /// <summary>Whether a sequence can be written in parts. A JSON text is one value, unless it is JSON Lines.</summary>
    public static bool TakesParts(SerializationParameters parameters) =>
        parameters.Method != "json" || parameters.Flag(Parameter.JsonLines) == true;

    /// <summary>Writes a sequence, or the rest of one.</summary>
    public void Write(Sequence value)
    {
        WritePart(value);
        Receiver?.EndDocument();
    }

    /// <summary>Writes some items of a sequence. If there is more than one part, each must have several.</summary>
    public void WritePart(Sequence items)
    {
        if (_hasPart && Receiver is null && _parameters.Method != "csv")
            _output.Write((_parameters.Method == "json" ? null : _parameters.ItemSeparator) ?? "\n");
        _hasPart = true;
        if (Receiver is not null)
            (_normalizer ??= new SequenceNormalizer(_parameters.ItemSeparator, Receiver)).Flatten(items);
        else if (_parameters.Method == "json")
            new JsonMethod(_parameters, _output).Write(items);
        else if (_parameters.Method == "csv")
            new CsvMethod(_parameters, _output).Write(items);
        else
            new AdaptiveMethod(_parameters, _output).Write(items);
    }

    public void Flush() => _output.Flush();

    /// <summary>What is written in place of a line feed, or null if that stays, as it does in JSON Lines.</summary>
    private static string? OtherLineEnding(SerializationParameters parameters)
    {
        bool isJsonLines = parameters.Method == "json" && parameters.Flag(Parameter.JsonLines) == true;
        string? ending = parameters.Text(Parameter.LineEnding);
        return isJsonLines || ending == "\n" ? null : ending;
    }
}
