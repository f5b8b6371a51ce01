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

    /// <summary>In Turkish and Azerbaijani, i keeps its dot as a capital, and I is the capital of ı.</summary>
    public static string Apply(this LetterCase letterCase, string words, string? language)
    {
        if (language?.Split('-')[0].ToLowerInvariant() is not ("tr" or "az"))
            return letterCase.Apply(words);
        char[] letters = words.ToCharArray();
        for (int i = 0; i < letters.Length; i++)
        {
            bool isCapital = letterCase == LetterCase.Upper || (letterCase == LetterCase.Title && StartsWord(words, i));
            letters[i] = (letters[i], isCapital) switch
            {
                ('i', true) => 'İ',
                ('ı', true) => 'I',
                ('İ', false) => 'i',
                ('I', false) => 'ı',
                var (other, _) => other,
            };
        }
        return letterCase.Apply(new string(letters));
    }

    public static string Apply(this LetterCase letterCase, string words) => letterCase switch
    {
        LetterCase.Lower => CaseMapping.ToLower(words),
        LetterCase.Upper => CaseMapping.ToUpper(words),
        _ => string.Create(words.Length, words, static (title, source) =>
        {
            for (int i = 0; i < source.Length; i++)
            {
                title[i] = StartsWord(source, i) && !source.AsSpan(i).StartsWith("and ")
                    ? char.ToUpperInvariant(source[i])
                    : source[i];
            }
        }),
    };

    private static bool StartsWord(string words, int index) => index == 0 || words[index - 1] is ' ' or '-';
}
