namespace XPath.Core.Text;

/// <summary>
/// The case that a picture asks of words and names: <c>w</c>, <c>W</c> or <c>Ww</c>, and the like with n.
/// </summary>
internal enum LetterCase
{
    Lower,
    Upper,
    Title,
}

/// <summary>Reads and applies a <see cref="LetterCase"/>.</summary>
internal static class LetterCases
{
    /// <summary>The case that a token shows with a lower-case letter, or null if it is another token.</summary>
    public static LetterCase? Parse(string token, char letter) => token switch
    {
        [var only] when only == letter => LetterCase.Lower,
        [var only] when only == char.ToUpperInvariant(letter) => LetterCase.Upper,
        [var first, var second] when first == char.ToUpperInvariant(letter) && second == letter => LetterCase.Title,
        _ => null,
    };

    public static string Apply(this LetterCase letterCase, string words) => letterCase switch
    {
        LetterCase.Lower => CaseMapping.ToLower(words),
        LetterCase.Upper => CaseMapping.ToUpper(words),
        _ => string.Create(words.Length, words, static (title, source) =>
        {
            for (int i = 0; i < source.Length; i++)
            {
                bool startsWord = i == 0 || source[i - 1] is ' ' or '-';
                title[i] = startsWord && !source.AsSpan(i).StartsWith("and ")
                    ? char.ToUpperInvariant(source[i])
                    : source[i];
            }
        }),
    };
}
