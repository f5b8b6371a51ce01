using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using XPath.Core.Types.Casting;

namespace XPath.Core.Text;

/// <summary>The host's language data, which comes from ICU.</summary>
internal static class HostCultures
{
    /// <summary>The end of a message about something that cannot be done without ICU.</summary>
    public const string NeedsIcu = "needs ICU, which is missing or switched off. "
        + "Install libicu, and turn off InvariantGlobalization and DOTNET_SYSTEM_GLOBALIZATION_INVARIANT";

    /// <summary>In globalization-invariant mode every comparison is ordinal, which puts capitals first.</summary>
    public static bool HasIcu => CultureInfo.InvariantCulture.CompareInfo.Compare("a", "B") < 0;

    /// <summary>English needs no language data. A missing language tag stands for it too.</summary>
    public static bool IsEnglish([NotNullWhen(false)] string? language) =>
        language is null or "" or (['e' or 'E', 'n' or 'N', ..] and ([_, _] or [_, _, '-', ..]));

    /// <summary>
    /// A culture that is only asked for its name. Without ICU a host can still allow those, and if it does not, to go
    /// on in English would be a wrong result.
    /// </summary>
    public static CultureInfo? Named(string language)
    {
        if (HasIcu || !Facets.IsLanguage(language))
            return Find(language);
        try
        {
            return new CultureInfo(language);
        }
        catch (CultureNotFoundException)
        {
            throw Missing(language);
        }
    }

    public static ProcessingException Missing(string language) =>
        ErrorCode.FOFD1340.Error($"The language {StringValues.Quote(language)} {NeedsIcu}");

    /// <summary>The culture for a language tag, or for the longest start of it that the host knows, or null.</summary>
    public static CultureInfo? Find(string language)
    {
        if (!Facets.IsLanguage(language) || !HasIcu)
            return null;
        for (int end = language.Length; end > 1; end = language.LastIndexOf('-', end - 1))
        {
            try
            {
                return CultureInfo.GetCultureInfo(language[..end], predefinedOnly: true);
            }
            catch (CultureNotFoundException)
            {
                // There is no way to ask first. The next turn tries without the last subtag.
            }
        }
        return null;
    }
}
