using Xslt.Compiler.Declarations;
using Xslt.Compiler.Modules;
using Xslt.Compiler.Packages;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Streaming;

/// <summary>Finds the declared-streamable constructs, in which some rules differ even in memory.</summary>
internal static class StreamableContext
{
    public static bool IsDeclaredAround(Element element, PackageCompiler compiler)
    {
        foreach (Element ancestor in compiler.MayStream ? element.Ancestors : [])
        {
            if (ancestor.IsXslt && IsDeclared(ancestor, compiler))
                return true;
        }
        return false;
    }

    private static bool IsDeclared(Element element, PackageCompiler compiler) => element.Name.Local switch
    {
        "function" => element.Token("streamability") is not (null or "unclassified"),
        "template" => element.Find("match") is not null && IsInStreamableMode(element, compiler),
        _ => element.Flag("streamable") == true,
    };

    private static bool IsInStreamableMode(Element rule, PackageCompiler compiler) => compiler.Declarations("mode")
        .Select(declaration => declaration.Element)
        .Any(mode => mode.Flag("streamable") == true && IsRuleOf(rule, ModeDeclarations.NameOf(mode)));

    private static bool IsRuleOf(Element template, QName mode) =>
        XmlCharacters.Tokens(template["mode"] ?? "#default").Any(token => mode == token switch
        {
            "#all" => mode,
            "#default" => template.Static.DefaultMode,
            "#unnamed" => XsltNames.UnnamedMode,
            _ => EQName.Parse(token)?.Resolve(template.Static.Namespaces),
        });
}
