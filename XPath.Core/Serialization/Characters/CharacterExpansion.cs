using System.Text;
using XPath.Core.Serialization.Parameters;
using XPath.Core.Text;

namespace XPath.Core.Serialization.Characters;

/// <summary>Character mapping and Unicode normalization (Serialization 4.0 §4, step 3).</summary>
internal sealed class CharacterExpansion
{
    private readonly IReadOnlyDictionary<int, string>? _map;
    private readonly NormalizationForm? _form;
    private readonly bool _isFull;

    private CharacterExpansion(IReadOnlyDictionary<int, string>? map, string form)
    {
        (_map, _isFull) = (map, form == "fully-normalized");
        _form = UnicodeNormalization.FormNamed(_isFull ? "NFC" : form);
        if (_form is null && form != "none")
        {
            throw ErrorCode.SESU0011.Error(
                $"The normalization form {form} is not supported: "
                + "expected NFC, NFD, NFKC, NFKD, fully-normalized or none");
        }
    }

    public bool Normalizes => _form is not null;

    /// <summary>Null where there is nothing to do.</summary>
    public static CharacterExpansion? Of(SerializationParameters parameters)
    {
        string form = parameters.Text(Parameter.NormalizationForm) ?? "none";
        return form == "none" && parameters.CharacterMap is null ? null : new(parameters.CharacterMap, form);
    }

    public void Write(ReadOnlySpan<char> text, Escaping escaping, Utf8Writer output)
    {
        while (!text.IsEmpty)
        {
            output.Write(Next(ref text, out string mapped), escaping);
            output.Write(mapped);
        }
    }

    /// <summary>
    /// Takes the text up to the next mapped character, normalized, and what that character is mapped to.
    /// </summary>
    public ReadOnlySpan<char> Next(scoped ref ReadOnlySpan<char> text, out string mapped)
    {
        ReadOnlySpan<char> whole = text;
        for (int i = 0; _map is not null && i < whole.Length;)
        {
            Rune.DecodeFromUtf16(whole[i..], out Rune rune, out int length);
            if (_map.TryGetValue(rune.Value, out mapped!))
            {
                text = whole[(i + length)..];
                return Normalize(whole[..i]);
            }
            i += length;
        }
        text = [];
        mapped = "";
        return Normalize(whole);
    }

    public ReadOnlySpan<char> Normalize(ReadOnlySpan<char> text)
    {
        if (_form is not { } form || Ascii.IsValid(text))
            return text;
        if (_isFull && UnicodeNormalization.StartsComposing(text))
        {
            throw ErrorCode.SERE0012.Error(
                $"Fully normalized text cannot start with a combining character, as {StringValues.Quote(text)} does");
        }
        return Normalize(text, form);
    }

    public static string Normalize(ReadOnlySpan<char> text, NormalizationForm form) =>
        UnicodeNormalization.Normalize(text.ToString(), form, ErrorCode.SESU0011, ErrorCode.SERE0006);
}
