using System.Globalization;
using Humanizer;

namespace XPath.Core.Text.Numbering;

/// <summary>
/// Numbers in the words of a language other than English, from Humanizer. A variant asks for a grammatical form: an
/// ending such as <c>-er</c> or <c>-a</c>, or a CLDR rule set such as <c>%spellout-ordinal-feminine</c>.
/// </summary>
internal sealed class LocalWords
{
    private const long Million = 1_000_000;

    private static readonly GrammaticalGender[] Genders =
        [GrammaticalGender.Masculine, GrammaticalGender.Feminine, GrammaticalGender.Neuter];

    private readonly CultureInfo _culture;

    private LocalWords(CultureInfo culture) => _culture = culture;

    /// <summary>Beyond these, Humanizer drops a part of the number without failing.</summary>
    private (long Cardinal, long Ordinal) Largest => Language switch
    {
        "bg" => (999_999_999_999_999_999, 999_999_999_999_999_999),
        "mt" => (100_999, 100_999),
        "pt" => (long.MaxValue, 1_999_999),
        "ta" => (999_999_999, 999_999_999),
        _ => (long.MaxValue, long.MaxValue),
    };

    private bool IsGerman => Language == "de";

    private string Language => field ??= _culture.Name.Split('-')[0];

    /// <summary>Null for a language that the host or Humanizer lacks. Humanizer answers for those in English.</summary>
    public static LocalWords? Find(string language)
    {
        if (HostCultures.Named(language) is not { } culture)
            return null;

        // Humanizer knows some languages only by their usual region or script, as "no" by "nb-NO".
        if (1.ToWords(culture) == "one")
            culture = CultureInfo.CreateSpecificCulture(culture.Name);
        return 1.ToWords(culture) != "one" ? new(culture)
            : HostCultures.HasIcu ? null
            : throw HostCultures.Missing(language);
    }

    /// <summary>Null for a number that Humanizer cannot say in this language.</summary>
    public string? Cardinal(long number, string variant)
    {
        if (number > Largest.Cardinal)
            return null;
        string? inGender = NamedGender(variant) is { } gender ? Attempt(() => number.ToWords(gender, _culture)) : null;
        return inGender ?? Attempt(() => number.ToWords(_culture));
    }

    /// <summary>As <see cref="Cardinal"/>, which also stands in where the language has no ordinals.</summary>
    public string? Ordinal(long number, string variant)
    {
        if (number > Largest.Ordinal)
            return null;

        // Humanizer runs the millions of a German ordinal into the rest, where CLDR keeps them as words of their own.
        if (IsGerman && number > Million && number % Million is > 0 and var rest)
            return Cardinal(number - rest, "") is { } millions ? $"{millions} {Ordinal(rest, variant)}" : null;

        string? words = number > int.MaxValue ? null
            : IsGerman ? ((int)number).ToOrdinalWords(GrammaticalGender.Feminine, _culture) + GermanEnding(variant)
            : Inflect(gender => ((int)number).ToOrdinalWords(gender, _culture), variant);
        return words is null || char.IsAsciiDigit(words[0]) ? Cardinal(number, variant) : words;
    }

    /// <summary>The ordinal of a number that is already written in digits, such as "3." or "3ème".</summary>
    public string Ordinal(int number, string digits, string variant)
    {
        string plain = number.ToString(CultureInfo.InvariantCulture);
        string ordinal = Inflect(gender => plain.Ordinalize(gender, _culture), variant) ?? plain;
        return variant.StartsWith('-') && !IsGerman && !ordinal.EndsWith(variant[1..], StringComparison.Ordinal)
            ? digits + variant[1..]
            : ordinal.Replace(plain, digits, StringComparison.Ordinal);
    }

    private static GrammaticalGender? NamedGender(string variant) =>
        variant.Contains("feminine", StringComparison.Ordinal) ? GrammaticalGender.Feminine
        : variant.Contains("masculine", StringComparison.Ordinal) ? GrammaticalGender.Masculine
        : variant.Contains("neuter", StringComparison.Ordinal) ? GrammaticalGender.Neuter
        : null;

    /// <summary>What follows the e of "dritte".</summary>
    private static string GermanEnding(string variant) =>
        variant is ['-', 'e', 'r' or 's' or 'n' or 'm'] or ['%', .., '-', 'r' or 's' or 'n' or 'm']
            ? variant[^1..]
            : "";

    /// <summary>The form with the ending or gender asked for, if the language has it, or else the masculine.</summary>
    private static string? Inflect(Func<GrammaticalGender, string> form, string variant)
    {
        string? asked = null;
        if (variant is ['-', .. var ending])
            asked = Genders.Select(In).FirstOrDefault(word => word?.EndsWith(ending, StringComparison.Ordinal) == true);
        else if (NamedGender(variant) is { } gender)
            asked = In(gender);
        return asked ?? In(GrammaticalGender.Masculine);

        string? In(GrammaticalGender one) => Attempt(() => form(one));
    }

    /// <summary>Each of Humanizer's languages has its own range, and its own way to fail beyond it.</summary>
    private static string? Attempt(Func<string> words)
    {
        try
        {
            return words().Trim() is { Length: > 0 } text ? text : null;
        }
        catch (Exception e) when (e is NotImplementedException or NotSupportedException or IndexOutOfRangeException
            or ArgumentException or KeyNotFoundException or OverflowException)
        {
            return null;
        }
    }
}
