using Xslt.Compiler.Syntax;
using Xslt.LanguageServer.Markup;
using Xslt.Runtime.Extensions;

namespace Xslt.LanguageServer.Symbols;

internal enum ValueForm
{
    Other,

    /// <summary>An expression or a pattern.</summary>
    Expression,
    Template,
    Type,

    /// <summary>One name, or several with spaces between.</summary>
    Names,
}

/// <summary>What the value of an attribute is and, if it is names, what they name.</summary>
internal readonly record struct AttributeRole(ValueForm Form, SymbolKind Kind = default, Use Use = Use.Reference);

/// <summary>
/// Says what the values of attributes mean, where the <see cref="SyntaxTable"/> only says that they exist.
/// </summary>
internal static class AttributeRoles
{
    /// <summary>The elements whose attribute <c>name</c> declares something.</summary>
    private static readonly Dictionary<string, SymbolKind> Declaring = new()
    {
        ["accumulator"] = SymbolKind.Accumulator,
        ["attribute-set"] = SymbolKind.AttributeSet,
        ["character-map"] = SymbolKind.CharacterMap,
        ["function"] = SymbolKind.Function,
        ["item-type"] = SymbolKind.Type,
        ["key"] = SymbolKind.Key,
        ["mode"] = SymbolKind.Mode,
        ["param"] = SymbolKind.Variable,
        ["record-type"] = SymbolKind.Type,
        ["template"] = SymbolKind.Template,
        ["variable"] = SymbolKind.Variable,
    };

    private static readonly Dictionary<string, SymbolKind> Referring = new()
    {
        ["default-mode"] = SymbolKind.Mode,
        ["mode"] = SymbolKind.Mode,
        ["use-accumulators"] = SymbolKind.Accumulator,
        ["use-attribute-sets"] = SymbolKind.AttributeSet,
        ["use-character-maps"] = SymbolKind.CharacterMap,
    };

    public static IReadOnlySet<string> Expressions { get; } = new HashSet<string>
    {
        "compiled-regex", "context-item", "count", "default", "duplicates", "else", "for-each", "for-each-item",
        "for-each-source", "from", "group-adjacent", "group-by", "group-ending-with", "group-starting-with",
        "initial-value", "key", "match", "merge-when", "namespace-context", "select", "split-when", "test", "then",
        "use", "use-when", "value", "with-params", "xpath",
    };

    /// <summary>The syntax of an element, which for a literal result element is that of its XSLT attributes.</summary>
    public static ElementSyntax? SyntaxOf(MarkupElement element) =>
        element.IsXslt ? SyntaxTable.Find(element.LocalName) : SyntaxTable.LiteralResultElement;

    /// <summary>The values that an attribute may have, or null for any.</summary>
    public static string[]? WordsOf(MarkupElement element, MarkupAttribute attribute) =>
        element.XsltNameOf(attribute) is { } name ? SyntaxOf(element)?.Attributes.GetValueOrDefault(name)?.Words : null;

    public static AttributeRole Of(MarkupElement element, MarkupAttribute attribute)
    {
        if (attribute.DeclaresNamespace)
            return default;
        bool isExslt = element.Namespace == ExtensionLibrary.Functions;
        return (isExslt ? attribute.Name : element.XsltNameOf(attribute)) switch
        {
            "as" => new(ValueForm.Type),
            "name" when Declaring.TryGetValue(element.LocalName, out SymbolKind kind) =>
                new(ValueForm.Names, kind, Use.Declaration),
            "name" when element.Is("call-template") => new(ValueForm.Names, SymbolKind.Template),
            "name" when element.Is("with-param") => new(ValueForm.Names, SymbolKind.Variable, Use.Argument),
            { } name when Referring.TryGetValue(name, out SymbolKind kind) => new(ValueForm.Names, kind),
            { } name when Expressions.Contains(name) && WordsOf(element, attribute) is null =>
                new(ValueForm.Expression),
            _ => new(ValueForm.Template),
        };
    }

    /// <summary>Whether an element is neither in an <c>xsl:note</c> nor in data among the declarations.</summary>
    public static bool IsCode(MarkupElement element) => !element.AncestorsAndSelf.Any(outer => outer.Is("note")
        || (outer is { IsTopLevel: true, IsXslt: false } && outer.Namespace != ExtensionLibrary.Functions));
}
