using System.Runtime.CompilerServices;

namespace XPath.Core.Model.Atomic;

/// <summary>The commonest lexical form of a number: digits with at most one point, and no sign or exponent.</summary>
internal static class PlainDigits
{
    /// <summary>False if the text has any other character, or no digit.</summary>
    /// <param name="text">The text.</param>
    /// <param name="digits">The digits as one integer, which is right only for up to 18 of them.</param>
    /// <param name="point">The index of the point, or -1.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryRead(ReadOnlySpan<char> text, out long digits, out int point)
    {
        (digits, point) = (0, -1);
        for (int i = 0; i < text.Length; i++)
        {
            if (char.IsAsciiDigit(text[i]))
                digits = (digits * 10) + (text[i] - '0');
            else if (text[i] == '.' && point < 0)
                point = i;
            else
                return false;
        }
        return text.Length > (point < 0 ? 0 : 1);
    }
}
