using System.Globalization;
using System.Numerics;
using System.Text;
using XPath.Core.Text.Numbering;

namespace Xslt.Runtime.Numbering;

/// <summary>The effective values of the attributes of <c>xsl:number</c> that say how numbers are written.</summary>
internal readonly record struct NumberAttributes(
    string Format,
    string? Language,
    string? LetterValue,
    string? Ordinal,
    string? StartAt,
    string? GroupingSeparator,
    string? GroupingSize);

/// <summary>Turns a place marker into text (XSLT 4.0 §12.1, §12.4).</summary>
internal sealed class NumberFormat
{
    private readonly string _prefix = "";
    private readonly string _suffix = "";
    private readonly List<(string Separator, IntegerFormat Format)> _tokens = [];
    private readonly BigInteger[] _offsets;

    public NumberFormat(NumberAttributes attributes)
    {
        Attributes = attributes;
        _offsets = attributes.StartAt is null ? [] : OffsetsOf(attributes.StartAt);

        List<string> runs = Split(attributes.Format);
        if (runs.Count > 0 && !IsAlphanumeric(Rune.GetRuneAt(runs[0], 0)))
        {
            _prefix = runs[0];
            _suffix = runs.Count == 1 ? _prefix : "";
            runs.RemoveAt(0);
        }

        if (runs.Count == 0)
            runs.Add("1");
        else if (runs.Count % 2 == 0)
            _suffix = runs[^1];

        int groupingSize = attributes.GroupingSize is null ? 0 : SizeOf(attributes.GroupingSize);
        for (int i = 0; i < runs.Count; i += 2)
        {
            IntegerFormat format = IntegerFormat.ForToken(
                runs[i], attributes.GroupingSeparator, groupingSize, attributes.Ordinal, attributes.LetterValue);
            _tokens.Add((i == 0 ? "." : runs[i - 1], format));
        }
    }

    public NumberAttributes Attributes { get; }

    public static bool IsInteger(string text) => ParseInteger(text) is not null;

    public static bool IsStartAt(string text) => XmlCharacters.Tokens(text) is { Length: > 0 } starts
        && Array.TrueForAll(starts, start => start[0] != '+' && IsInteger(start));

    /// <summary>Writes some integers. Any other item, such as the NaN of XSLT 1.0, is written as it is.</summary>
    public string Format(Sequence numbers)
    {
        if (numbers.IsSingle)
            return string.Concat(_prefix, FormatAt(0, numbers.Only), _suffix);

        TextBuffer text = default;
        text.Append(_prefix);
        for (int i = 0; i < numbers.Count; i++)
        {
            if (i > 0)
                text.Append(_tokens[Math.Min(i, _tokens.Count - 1)].Separator);
            text.Append(FormatAt(i, numbers[i]));
        }

        text.Append(_suffix);
        return text.Finish();
    }

    private static bool IsAlphanumeric(Rune rune) => Rune.IsLetter(rune) || Rune.IsNumber(rune);

    /// <summary>The runs of a format, which are alphanumeric and not by turns.</summary>
    private static List<string> Split(string format)
    {
        List<string> runs = [];
        int start = 0, end = 0;
        foreach (Rune rune in format.EnumerateRunes())
        {
            if (IsAlphanumeric(rune) != IsAlphanumeric(Rune.GetRuneAt(format, start)))
            {
                runs.Add(format[start..end]);
                start = end;
            }

            end += rune.Utf16SequenceLength;
        }

        if (end > 0)
            runs.Add(format[start..]);
        return runs;
    }

    private static BigInteger? ParseInteger(ReadOnlySpan<char> text) =>
        text.Length <= XPath.Core.Model.Atomic.XsDecimal.MostDigits
        && BigInteger.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out BigInteger value)
            ? value
            : null;

    private static int SizeOf(string text) => ParseInteger(text) is BigInteger size
        ? (int)BigInteger.Clamp(size, 0, int.MaxValue)
        : throw ErrorCode.XTDE0030.Error($"@grouping-size must be an integer, but is {StringValues.Quote(text)}");

    private static BigInteger[] OffsetsOf(string text) => IsStartAt(text)
        ? Array.ConvertAll(XmlCharacters.Tokens(text), start => ParseInteger(start)!.Value - 1)
        : throw ErrorCode.XTDE0030.Error($"@start-at must be some integers, but is {StringValues.Quote(text)}");

    private string FormatAt(int index, Item number)
    {
        if (number.Kind != ItemKind.Integer)
            return number.StringValue;

        BigInteger value = number.AsInteger;
        if (_offsets.Length > 0)
            value += _offsets[Math.Min(index, _offsets.Length - 1)];
        return _tokens[Math.Min(index, _tokens.Count - 1)].Format.Format(value, Attributes.Language);
    }
}
