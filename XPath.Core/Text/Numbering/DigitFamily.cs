using System.Text;

namespace XPath.Core.Text.Numbering;

/// <summary>Ten consecutive characters with the digit values 0 to 9 (F&amp;O 4.0 §4.8.1).</summary>
internal readonly record struct DigitFamily(int Zero)
{
    public static DigitFamily Ascii => new('0');

    /// <summary>The family of a decimal digit.</summary>
    public static DigitFamily Of(Rune digit) => new(digit.Value - (int)Rune.GetNumericValue(digit));

    public bool Contains(int codePoint) => (uint)(codePoint - Zero) <= 9;

    /// <summary>Writes an ASCII digit in this family.</summary>
    public void Append(ref TextBuffer output, char digit) =>
        Codepoints.Append(ref output, new Rune(Zero + digit - '0'));
}
