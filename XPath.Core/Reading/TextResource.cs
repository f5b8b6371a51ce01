using System.Text;
using XPath.Core.Reading.Xml;

namespace XPath.Core.Reading;

/// <summary>How text is decoded. These are the options of <c>fn:unparsed-text</c>.</summary>
internal readonly record struct TextOptions
{
    public string? Encoding { get; init; }

    /// <summary>For the advice on bad bytes: how an encoding can be named, if it can.</summary>
    public string? EncodingSetting { get; init; }

    /// <summary>Whether U+FFFD stands for bad bytes and for code points that are not permitted.</summary>
    public bool Replaces { get; init; }

    /// <summary>
    /// Whether code points that are not permitted pass, for a parser that has its own rules for them.
    /// </summary>
    public bool AllowsAnyCharacter { get; init; }
}

/// <summary>Reads a whole resource as a string (F&amp;O 4.0 §17.1.5).</summary>
internal static class TextResource
{
    public static string Read(Source source, TextOptions options, ErrorCode unreadable)
    {
        using TextDecoder decoder = source.Open(unreadable);
        return Read(decoder, source.Uri, OptionsFor(source, decoder, options));
    }

    public static string Read(TextDecoder decoder, string? uri, TextOptions options)
    {
        ErrorCode undecodable = ChooseEncoding(decoder, uri, options);
        string text = decoder.ReadToEnd();
        if (decoder.Fault is { } fault)
            throw undecodable.Error(fault, decoder.Cause, LineCounter.LocationOf(uri, text, text.Length));
        return options.AllowsAnyCharacter ? text : Permitted(text, uri, options.Replaces);
    }

    /// <summary>A source's own encoding comes before the one asked for, whose name must still be right.</summary>
    public static TextOptions OptionsFor(Source source, TextDecoder decoder, TextOptions options)
    {
        if (options.Encoding is not null)
            _ = Find(options.Encoding);
        return source.EncodingName is { } given
            ? options with { Encoding = Encodings.OfByteOrderMark(decoder.Peek(4)) is null ? given : null }
            : options;
    }

    /// <summary>Readies a decoder, and gives the error for bytes that it cannot decode.</summary>
    public static ErrorCode ChooseEncoding(TextDecoder decoder, string? uri, TextOptions options)
    {
        (decoder.Replaces, decoder.EncodingSetting) = (options.Replaces, options.EncodingSetting);
        bool isStated = options.Encoding is not null || XmlEncoding.IsDeclared(decoder);
        if (options.Encoding is not null)
            Use(decoder, options.Encoding);
        else if (!isStated)
            decoder.Use(decoder.ReadByteOrderMark() ?? Encoding.UTF8);
        else if (XmlEncoding.Choose(decoder) is { } undecodable)
            throw ErrorCode.FOUT1190.Error(undecodable, new Location(uri, 1, 1));
        return isStated ? ErrorCode.FOUT1190 : ErrorCode.FOUT1200;
    }

    /// <summary>A text with only the characters that a string can hold.</summary>
    public static string Permitted(string text, string? uri, bool replaces, int linesBefore = 0)
    {
        int bad = XmlCharacters.IndexOfNonCharacter(text);
        if (bad < 0)
            return text;
        if (replaces)
            return XmlCharacters.ReplaceNonCharacters(text);
        throw ErrorCode.FOUT1190.Error(
            $"A string cannot hold U+{(int)text[bad]:X4}. The file may be binary, "
            + "or UTF-16 without a byte-order mark: save it as UTF-8",
            LineCounter.LocationOf(uri, text, bad, linesBefore));
    }

    /// <summary>Turns each carriage return, with any line feed after it, into a line feed.</summary>
    public static string NormalizeNewlines(string text) =>
        text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    /// <summary>The lines of a text. A line end at the very end starts no further line.</summary>
    public static Sequence Lines(string text)
    {
        string[] lines = NormalizeNewlines(text).Split('\n');
        int count = lines[^1].Length == 0 ? lines.Length - 1 : lines.Length;
        return Sequence.Adopt(Array.ConvertAll(lines, line => (Item)line), count);
    }

    private static Encoding Find(string name) => Encodings.Named(name)
        ?? throw ErrorCode.FOUT1190.Error($"The encoding {StringValues.Quote(name)} is not supported");

    /// <summary>A byte-order mark counts only if it agrees with the name (EXPath Binary 4.0 §6.1).</summary>
    private static void Use(TextDecoder decoder, string name)
    {
        Encoding encoding = Find(name);
        Encoding? marked = Encodings.OfByteOrderMark(decoder.Peek(4));
        bool leavesOrderOpen = Ascii.EqualsIgnoreCase(name, "UTF-16");
        if (marked?.CodePage == encoding.CodePage || (leavesOrderOpen && marked is UnicodeEncoding))
            decoder.Use(decoder.ReadByteOrderMark()!);
        else
            decoder.Use(leavesOrderOpen ? Encoding.BigEndianUnicode : encoding);
    }
}
