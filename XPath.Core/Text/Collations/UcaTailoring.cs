using System.Globalization;
using XPath.Core.Types.Casting;

namespace XPath.Core.Text.Collations;

/// <summary>
/// The parameters of a UCA collation URI (F&amp;O 4.0 §5.3.4), turned into the keywords of a locale identifier
/// (UTS #35 part 5 §3.4). .NET hands those to ICU, which so gives more than <c>CompareOptions</c> can ask for.
/// </summary>
internal sealed class UcaTailoring
{
    /// <summary>
    /// Each setting's keyword. It is empty for the default of every language, because .NET limits the length of an
    /// identifier. But Thai is shifted and Canadian French is backwards unless they are told otherwise.
    /// </summary>
    private static readonly Dictionary<string, string> Keywords = new()
    {
        ["fallback=yes"] = "",
        ["fallback=no"] = "",
        ["strength=primary"] = "-ks-level1",
        ["strength=1"] = "-ks-level1",
        ["strength=secondary"] = "-ks-level2",
        ["strength=2"] = "-ks-level2",
        ["strength=tertiary"] = "",
        ["strength=3"] = "",
        ["strength=quaternary"] = "-ks-level4",
        ["strength=4"] = "-ks-level4",
        ["strength=identical"] = "-ks-identic",
        ["strength=5"] = "-ks-identic",
        ["maxVariable=space"] = "-kv-space",
        ["maxVariable=punct"] = "",
        ["maxVariable=symbol"] = "-kv-symbol",
        ["maxVariable=currency"] = "-kv-currency",
        ["alternate=non-ignorable"] = "-ka-noignore",
        ["alternate=shifted"] = "-ka-shifted",
        ["alternate=blanked"] = "-ka-shifted",
        ["backwards=yes"] = "-kb",
        ["backwards=no"] = "-kb-false",
        ["normalization=yes"] = "-kk",
        ["normalization=no"] = "",
        ["caseLevel=yes"] = "-kc",
        ["caseLevel=no"] = "",
        ["caseFirst=upper"] = "-kf-upper",
        ["caseFirst=lower"] = "-kf-lower",
        ["numeric=yes"] = "-kn",
        ["numeric=no"] = "",
    };

    private readonly Dictionary<string, string> _settings = [];

    public UcaTailoring(string query)
    {
        foreach (string parameter in query.Split(';', StringSplitOptions.RemoveEmptyEntries))
        {
            int equals = parameter.IndexOf('=');
            _settings[equals < 0 ? parameter : parameter[..equals]] = parameter[(equals + 1)..];
        }

        // ICU has no "blanked". It differs from "shifted" at the fourth level only.
        if (Setting("alternate") == "blanked" && Setting("strength") is "quaternary" or "4")
            _settings.Remove("strength");
    }

    public bool PutsCapitalsFirst => Setting("caseFirst") == "upper";

    public bool IsNumeric => Setting("numeric") == "yes";

    /// <summary>False if <c>fallback=no</c> insists on something that is not understood.</summary>
    public bool IsAcceptable => MayFallBack || _settings.All(s => Keyword(s.Key, s.Value) is not null);

    private bool MayFallBack => Setting("fallback") != "no";

    /// <summary>
    /// The locale identifiers to try, such as <c>de-u-ks-level1</c>. The fallbacks drop the settings whose values
    /// only ICU can judge.
    /// </summary>
    public string[] Locales() => MayFallBack ? [Locale(), Locale("reorder"), Locale("reorder", "lang")] : [Locale()];

    /// <summary>
    /// The same tailoring for a host that takes no keywords, as Windows may not: it checks each name against its own
    /// locales. Null if a setting cannot be said so. The order of the cases is left to <see cref="PutsCapitalsFirst"/>.
    /// </summary>
    public (string Locale, CompareOptions Options)? AsOptions()
    {
        const CompareOptions Secondary =
            CompareOptions.IgnoreCase | CompareOptions.IgnoreKanaType | CompareOptions.IgnoreWidth;
        CompareOptions all = CompareOptions.None;
        foreach ((string name, string value) in _settings)
        {
            CompareOptions? options = Keyword(name, value) switch
            {
                null or "" or "-ka-noignore" or "-kb-false" or "-kf-lower" or "-kf-upper" => CompareOptions.None,
                "-ks-level1" => Secondary | CompareOptions.IgnoreNonSpace,
                "-ks-level2" => Secondary,
                "-ka-shifted" => CompareOptions.IgnoreSymbols,
                "-kn" => CompareOptions.NumericOrdering,
                _ => null,
            };
            if (options is null)
                return null;
            all |= options.Value;
        }
        return (Setting("lang") is { } tag && IsLocale(tag) ? tag : "", all);
    }

    /// <summary>Null for a setting that is not understood.</summary>
    private static string? Keyword(string name, string value) => name switch
    {
        "lang" => IsLocale(value) ? "" : null,
        "reorder" => value.Split(',').All(IsReorderCode) ? "-kr-" + value.Replace(',', '-') : null,
        _ => Keywords.GetValueOrDefault($"{name}={value}"),
    };

    /// <summary>A private or grandfathered tag, which starts with one letter, cannot take keywords.</summary>
    private static bool IsLocale(string tag) => Facets.IsLanguage(tag) && tag is [_, not '-', ..];

    private static bool IsReorderCode(string code) =>
        code is "space" or "punct" or "symbol" or "currency" or "digit"
            || (code.Length == 4 && code.All(char.IsAsciiLetter));

    private string Locale(params string[] dropped)
    {
        string keywords = string.Concat(
            _settings.ExceptBy(dropped, setting => setting.Key).Select(setting => Keyword(setting.Key, setting.Value)));

        // English has the root order. Under its own name .NET would match ASCII substrings without asking ICU.
        string? tag = dropped.Contains("lang") ? null : Setting("lang");
        string language = HostCultures.IsEnglish(tag) || !IsLocale(tag) ? "und" : tag;

        // Keywords after a private-use part would be a part of that.
        if (language.IndexOf("-x-", StringComparison.OrdinalIgnoreCase) is >= 0 and int privateUse)
            language = language[..privateUse];
        return keywords.Length == 0 || language.Contains("-u-", StringComparison.OrdinalIgnoreCase)
            ? language + keywords
            : $"{language}-u{keywords}";
    }

    private string? Setting(string name) => _settings.GetValueOrDefault(name);
}
