using Xslt.Compiler.Elements;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Streaming;

/// <summary>Finds the declared-streamable constructs, in which some rules differ even in memory.</summary>
internal static class StreamableContext
{
    public static bool IsDeclaredAround(Element element, CompilationUnit unit)
    {
        foreach (Element ancestor in unit.MayStream ? element.Ancestors : [])
        {
            if (ancestor.IsXslt && IsDeclared(ancestor, unit))
                return true;
        }
        return false;
    }

    private static bool IsDeclared(Element element, CompilationUnit unit) => element.Name.Local switch
    {
        "function" => element.Token("streamability") is not (null or "unclassified"),
        "template" => element.Find("match") is not null && IsInStreamableMode(element, unit),
        _ => element.Flag("streamable") == true,
    };

    private static bool IsInStreamableMode(Element rule, CompilationUnit unit) => unit.Declarations("mode")
        .Select(declaration => declaration.Element)
        .Any(mode => mode.Flag("streamable") == true && IsRuleOf(rule, ModeNames.Of(mode)));

    private static bool IsRuleOf(Element template, QName mode) =>
        XmlCharacters.Tokens(template["mode"] ?? "#default").Any(token => mode == token switch
        {
            "#all" => mode,
            "#default" => template.Static.DefaultMode,
            "#unnamed" => XsltNames.UnnamedMode,
            _ => EQName.Parse(token)?.Resolve(template.Static.Namespaces),
        });
}
