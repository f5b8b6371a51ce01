using Xslt.Runtime.Components;

namespace Xslt.Compiler.Elements;

/// <summary>The names of modes, as declarations, rules and instructions write them (XSLT 4.0 §6.9).</summary>
internal static class ModeNames
{
    public static QName Of(Element mode) => mode.Find("name") is null ? XsltNames.UnnamedMode : mode.DeclaredName();

    /// <summary>The names of the modes of a template rule, or null for <c>#all</c> (§6.9.2).</summary>
    public static QName[]? OfRule(Element rule)
    {
        string[] tokens = XmlCharacters.Tokens(rule["mode"] ?? "#default");
        if (tokens is ["#all"])
            return null;
        bool isValid = (tokens.Length == 1 || (tokens.Length > 1 && tokens.Distinct().Count() == tokens.Length))
            && Array.TrueForAll(tokens, token => token is "#default" or "#unnamed" || EQName.Parse(token) is not null);
        if (!isValid)
            throw rule.Error(ErrorCode.XTSE0550, "@mode must be #all, or a list of distinct modes", "mode");
        if (tokens is [var only])
            return [Of(only, rule)];
        return [.. tokens.Select(token => Of(token, rule)).Distinct()];
    }

    /// <summary>The name for a token of a <c>mode</c> attribute.</summary>
    public static QName Of(string token, Element element)
    {
        if (token is "#default" or "#unnamed")
            return token == "#default" ? element.Static.DefaultMode : XsltNames.UnnamedMode;
        QName name = element.Resolve(token, element.Find("mode")?.Location);
        return Element.IsReserved(name.Namespace)
            ? throw element.Error(ErrorCode.XTSE0080, $"The name {name} is in a reserved namespace", "mode")
            : name;
    }
}
