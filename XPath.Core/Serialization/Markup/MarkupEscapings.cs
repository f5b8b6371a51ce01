using XPath.Core.Serialization.Characters;

namespace XPath.Core.Serialization.Markup;

/// <summary>
/// How one version of XML or HTML escapes text, attribute values, and places that allow no references.
/// </summary>
internal sealed class MarkupEscapings
{
    /// <param name="special">Gives the escape for a control character and the like, or throws for no character.</param>
    /// <param name="reference">Writes a character reference.</param>
    /// <param name="isRestricted">Whether a character can be written only as a reference.</param>
    /// <param name="isHtml">Whether <c>&lt;</c> and <c>&amp;{</c> stay as they are in attributes (§7.2).</param>
    private MarkupEscapings(
        Func<char, string?> special, Func<int, string> reference, Func<char, bool> isRestricted, bool isHtml = false)
    {
        Text = new("<>&", keepsNewline: true, InText, reference);
        Attribute = new(isHtml ? ">&\"" : "<>&\"", keepsNewline: false, InAttribute, reference)
        {
            KeepsScriptMacros = isHtml,
        };
        Literal = new("", keepsNewline: true, InLiteral);

        string? InText(char c) => c is '\n' or '\t' ? null : Entity(c) ?? special(c);

        // A parser would read a line feed or a tab as a space.
        string? InAttribute(char c) => c switch
        {
            '\n' or '\t' => reference(c),
            '"' => "&quot;",
            _ => Entity(c) ?? special(c),
        };

        string? InLiteral(char c)
        {
            if (c is not ('\n' or '\t') && special(c) is not null && isRestricted(c))
                throw ErrorCode.SERE0006.Error($"U+{(int)c:X4} can be written only in text and attributes");
            return null;
        }
    }

    private MarkupEscapings(Escaping text, Escaping attribute, Escaping literal) =>
        (Text, Attribute, Literal) = (text, attribute, literal);

    public static MarkupEscapings Xml10 => field ??= new(c => InXml(c, isVersion11: false), Hexadecimal, _ => false);

    public static MarkupEscapings Xml11 => field ??= new(c => InXml(c, isVersion11: true), Hexadecimal, IsRestricted);

    public static MarkupEscapings Html4 =>
        field ??= new(c => InHtml(c, isHtml5: false), Decimal, _ => false, isHtml: true);

    public static MarkupEscapings Html5 =>
        field ??= new(c => InHtml(c, isHtml5: true), Decimal, _ => false, isHtml: true);

    /// <summary>Canonical XML 1.1 §2.3.</summary>
    public static MarkupEscapings Canonical => field ??= new(
        new Escaping("<>&", keepsNewline: true, c => c == '\r' ? "&#xD;" : Entity(c) ?? Xml10.Literal.Of(c)),
        new Escaping("<&\"", keepsNewline: false, c => c <= '<' ? Xml10.Attribute.Of(c) : Xml10.Literal.Of(c)),
        Xml10.Literal);

    public Escaping Text { get; }

    public Escaping Attribute { get; }

    /// <summary>For comments, instructions and scripts: it changes nothing, but refuses what is no character.</summary>
    public Escaping Literal { get; }

    /// <summary>Those of the html method if that is the dialect, and otherwise those of the version of XML.</summary>
    public static MarkupEscapings For(SerializationParameters parameters, HtmlDialect? html)
    {
        if (html is { IsXhtml: false })
            return html.IsHtml5 || parameters.IsOfVersion1 ? Html5 : Html4;
        return Prolog.IsVersion11(parameters) ? Xml11 : Xml10;
    }

    private static string Hexadecimal(int c) => $"&#x{c:X};";

    private static string Decimal(int c) => $"&#{c};";

    private static string? Entity(char c) => c switch
    {
        '<' => "&lt;",
        '>' => "&gt;",
        '&' => "&amp;",
        _ => null,
    };

    /// <summary>Serialization 4.0 §5.</summary>
    private static string? InXml(char c, bool isVersion11)
    {
        if (!(isVersion11 ? XmlCharacters.IsCharacter(c) : XmlCharacters.IsCharacterOfXml10(c)))
            throw ErrorCode.SERE0006.Error($"XML {(isVersion11 ? "1.1" : "1.0")} has no character U+{(int)c:X4}");
        return char.IsControl(c) || c == '\u2028' ? Hexadecimal(c) : null;
    }

    /// <summary>Serialization 4.0 §7.3.</summary>
    private static string? InHtml(char c, bool isHtml5)
    {
        if (char.IsControl(c) && c != '\r' && !isHtml5)
            throw ErrorCode.SERE0014.Error($"HTML before version 5 has no character U+{(int)c:X4}");
        return c == '\u00A0' ? "&nbsp;" : char.IsControl(c) ? Hexadecimal(c) : null;
    }

    /// <summary>Whether XML 1.1 has a character only as a reference (XML 1.1 §2.2).</summary>
    private static bool IsRestricted(char c) => char.IsControl(c) && c is not ('\r' or '\u0085');
}
