using XPath.Core.Resources;
using Xslt.Compiler.Syntax;
using Xslt.LanguageServer.Markup;
using Xslt.LanguageServer.Protocol;
using Xslt.LanguageServer.Symbols;

namespace Xslt.LanguageServer.Features;

/// <summary>Says what the name under the pointer is.</summary>
internal static class Hovers
{
    private const int MostDeclarations = 3;

    public static Hover? At(Cursor cursor)
    {
        (StylesheetModule module, int offset, ModuleSet set) = cursor;
        if (Occurrences.At(module, offset) is { } name)
            return Of(name, set) is [_, ..] text ? new(new(text), module.Text.RangeOf(name.Span)) : null;
        if (module.Markup.TagAt(offset) is not { IsXslt: true } tag || !tag.NameSpan.Touches(offset)
            || AttributeRoles.SyntaxOf(tag) is not { } syntax)
            return null;
        string main = tag.Parent is null ? $"\n\n{Literal($"Main stylesheet: {Path(set.Main)}")}" : "";
        return new(new(Block(Summary(tag.Name, syntax)) + main), module.Text.RangeOf(tag.NameSpan));
    }

    /// <summary>The element with its own attributes, as in <c>xsl:if test then? else?</c>.</summary>
    public static string Summary(string name, ElementSyntax syntax) => string.Join(' ', syntax.Attributes
        .Where(each => each.Value.IsRequired || !IsStandard(each.Key))
        .Select(each => each.Value.IsRequired ? each.Key : $"{each.Key}?").Prepend(name));

    public static bool IsStandard(string attribute) =>
        SyntaxTable.Standard.Split(' ').Any(standard => standard.Split('?')[0] == attribute);

    private static string Of(Occurrence name, ModuleSet set)
    {
        IEnumerable<string> parts = (name.Use == Use.Declaration ? [name] : set.Resolve(name)) switch
        {
            [] when name.Kind == SymbolKind.Function =>
                Signatures.OfFunctions(name.Name, set).Select(signature => Block(signature.Label)),
            [{ Use: Use.Reference }, ..] rules => [$"{Block($"mode {name.Name.Lexical}")}\n\nRules: {rules.Count}"],
            var declarations => declarations.Take(MostDeclarations).Select(each => OfDeclaration(each, name.Module)),
        };
        return string.Join("\n\n", parts);
    }

    private static string OfDeclaration(Occurrence declaration, StylesheetModule from)
    {
        bool isElement = declaration.BoundAt is null;
        string kind = isElement ? $"{declaration.Element.LocalName} " : "";
        string?[] parts =
        [
            Block(kind + Signatures.Describe(declaration)),
            isElement ? Documentation(declaration) : null,
            declaration.Module == from ? null : Literal($"In {Path(declaration.Module)}"),
        ];
        return string.Join("\n\n", parts.OfType<string>());
    }

    /// <summary>The text of its <c>xsl:note</c>, or else of the comment before it.</summary>
    private static string? Documentation(Occurrence declaration)
    {
        string source = declaration.Module.Text.Value;
        MarkupElement? note = declaration.Element.Children.Find(child => child.Is("note"));
        string? text = note is { LacksEndTag: false } && note.End > note.TagEnd
            ? new DecodedText(source, new(note.TagEnd, source.LastIndexOf('<', note.End - 1))).Text
            : declaration.Element.Comment?.In(source);
        return text?.Any(char.IsLetter) == true ? Literal(XmlCharacters.Collapse(text).ToString()) : null;
    }

    private static string Path(StylesheetModule module) => FileUris.Describe(module.File.Uri);

    /// <summary>The code is one line that starts with a name, so nothing in it can close the fence.</summary>
    private static string Block(string code) => $"```xquery\n{code.ReplaceLineEndings(" ")}\n```";

    /// <summary>A stylesheet's text must not become markup, such as an image that the editor would fetch.</summary>
    private static string Literal(string text) =>
        string.Concat(text.Select(c => @"\`*_[]<>#&|~".Contains(c) ? $"\\{c}" : $"{c}"));
}
