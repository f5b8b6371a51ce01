using Xslt.LanguageServer.Markup;
using Xslt.LanguageServer.Protocol;
using Xslt.LanguageServer.Symbols;
using Xslt.LanguageServer.Text;

namespace Xslt.LanguageServer.Features;

/// <summary>The declarations of a module, each with its own parameters and variables.</summary>
internal static class Outline
{
    private const int MostDepth = 4;

    public static DocumentSymbol[] Of(StylesheetModule module) => module.Markup.Root is { IsXslt: true } root
        ? [.. root.Children.Where(child => child.Name.Length > 0 && AttributeRoles.IsCode(child))
            .Select(child => Of(child, module.Text, MostDepth))]
        : [];

    private static DocumentSymbol Of(MarkupElement element, SourceText text, int depth)
    {
        MarkupAttribute? label = element.Attributes
            .Where(each => each.Name is "name" or "match" or "href" && !XmlCharacters.IsWhitespace(each.Value.Text))
            .MinBy(each => each.Name != "name");
        OutlineKind kind = KindOf(element);
        string mode = element["mode"] is { } modes ? $" mode=\"{modes}\"" : "";
        string sigil = kind == OutlineKind.Variable ? "$" : "";
        IEnumerable<MarkupElement> parts =
            element.Children.Where(child => depth > 0 && child.IsXslt && KindOf(child) != OutlineKind.Property);
        return new DocumentSymbol(
            label is null ? element.Name : sigil + Signatures.Shorten(label.Value.Text),
            element.Name + mode + (element["as"] is { } type ? $" as=\"{type}\"" : ""),
            kind,
            text.RangeOf(new TextSpan(element.Start, element.End)),
            text.RangeOf(label?.Value.Span ?? element.NameSpan),
            [.. parts.Select(part => Of(part, text, depth - 1))]);
    }

    private static OutlineKind KindOf(MarkupElement element) => element.LocalName switch
    {
        "template" => OutlineKind.Method,
        "function" => OutlineKind.Function,
        "variable" or "param" => OutlineKind.Variable,
        "include" or "import" or "use-package" or "override" => OutlineKind.Module,
        "mode" => OutlineKind.Namespace,
        "item-type" or "record-type" => OutlineKind.Class,
        "key" => OutlineKind.Key,
        _ => OutlineKind.Property,
    };
}
