using System.Text;
using XPath.Core.Resources;
using XPath.Core.Serialization.Characters;
using XPath.Core.Serialization.Parameters;
using XPath.Core.Text;

namespace XPath.Core.Serialization.Markup;

/// <summary>The rules that the html and xhtml methods share, for one of them and one version of HTML.</summary>
internal sealed class HtmlDialect(bool isXhtml, SerializationParameters parameters)
{
    private readonly bool _escapesUris = parameters.Flag(Parameter.EscapeUriAttributes) != false;
    private readonly bool _hasCharacterMap = parameters.CharacterMap is not null;
    private QName? _lastName;
    private HtmlTraits _lastTraits;

    public bool IsXhtml => isXhtml;

    public bool IsHtml5 { get; } = parameters.IsHtml5(isXhtml);

    /// <summary>Each stage asks about each element in turn, so the last answer is kept.</summary>
    public HtmlTraits TraitsOf(QName name)
    {
        if (!ReferenceEquals(name, _lastName))
            (_lastName, _lastTraits) = (name, Recognize(name));
        return _lastTraits;
    }

    /// <summary>Whether an element never has content (§6, §7.1).</summary>
    public bool IsVoid(QName name) =>
        (TraitsOf(name) & (IsHtml5 ? HtmlTraits.VoidInHtml5 : HtmlTraits.EmptyInHtml4)) != 0;

    /// <summary>In HTML5, formulas and drawings are phrasing content.</summary>
    public bool IsInlineIsland(QName name) =>
        IsHtml5 && (name.Namespace == HtmlVocabulary.MathMl || name.Is(HtmlVocabulary.Svg, "svg"));

    /// <summary>Whether the first element calls for <c>&lt;!DOCTYPE html&gt;</c> (§6.1.11, §7.5.8).</summary>
    public bool IsHtml5Root(QName name) =>
        IsHtml5 && Ascii.EqualsIgnoreCase(name.Local, "html") && TraitsOf(name) != HtmlTraits.None;

    /// <summary>Whether a name in <c>suppress-indentation</c> stands for an element (§7.5.3).</summary>
    public bool Matches(QName listed, QName name)
    {
        if (listed == name)
            return true;
        return listed.Local.Equals(name.Local, StringComparison.OrdinalIgnoreCase)
            && (listed.Namespace, name.Namespace) switch
            {
                ("", "") => true,
                ("", Namespaces.Xhtml) or (Namespaces.Xhtml, "") => IsHtml5,
                _ => false,
            };
    }

    /// <summary>
    /// Whether a value must go through <see cref="EscapeUri"/> and past the character map (§4, step 3a).
    /// </summary>
    public bool NeedsUriEscaping(QName element, QName attribute, ReadOnlySpan<char> value) => _escapesUris
        && (_hasCharacterMap || value.ContainsAnyExceptInRange(' ', '~'))
        && TraitsOf(element) != HtmlTraits.None && HtmlVocabulary.IsUri(element, attribute);

    /// <summary>Nobody has asked for this normalization, so a host without ICU goes without it.</summary>
    public static string EscapeUri(ReadOnlySpan<char> value) => PercentEncoding.EncodeForHtml(
        Ascii.IsValid(value) || !HostCultures.HasIcu
            ? value.ToString()
            : CharacterExpansion.Normalize(value, NormalizationForm.FormC));

    private HtmlTraits Recognize(QName name)
    {
        if (name.Namespace == Namespaces.Xhtml)
            return isXhtml || IsHtml5 ? HtmlVocabulary.Of(name) : HtmlTraits.None;
        if (name.Namespace.Length > 0)
            return HtmlTraits.None;
        HtmlTraits traits = HtmlVocabulary.Of(name);
        return !isXhtml || (IsHtml5 && traits.HasFlag(HtmlTraits.Known)) ? traits : HtmlTraits.None;
    }
}
