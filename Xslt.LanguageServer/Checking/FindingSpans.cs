using System.Text;
using XPath.Core.Syntax;
using Xslt.LanguageServer.Markup;
using Xslt.LanguageServer.Symbols;
using Xslt.LanguageServer.Text;

namespace Xslt.LanguageServer.Checking;

/// <summary>The compiler gives a point, and an editor underlines a range.</summary>
internal static class FindingSpans
{
    /// <summary>The token, attribute value or name that starts at an offset, or else one character.</summary>
    public static TextSpan At(StylesheetModule module, int offset)
    {
        MarkupElement? tag = module.Markup.TagAt(offset + 1);
        if (tag is not null && offset <= tag.NameSpan.Start)
            return new TextSpan(tag.Start, tag.NameSpan.End);
        if (TokenAt(module, offset) is { } token)
            return token;
        if (tag?.AttributeAt(offset) is { } attribute)
        {
            TextSpan value = attribute.Value.Span;
            return offset < value.End ? value with { Start = offset } : value with { Start = attribute.NameSpan.Start };
        }
        string text = module.Text.Value;
        Rune.DecodeFromUtf16(text.AsSpan(offset), out _, out int character);
        int length = Math.Max(StartTagReader.NameAt(text, offset).Length, character);
        return new TextSpan(offset, Math.Min(offset + length, module.Text.EndOfLine(offset)));
    }

    /// <summary>The name of the outermost element, for what has no place in the module.</summary>
    public static TextSpan Top(StylesheetModule module) => module.Markup.Root?.NameSpan ?? default;

    private static TextSpan? TokenAt(StylesheetModule module, int offset)
    {
        if (Code.At(module, offset) is not { } code)
            return null;
        int start = code.Text.FromDocument(offset), index = code.Tokens.All.FindIndex(token => token.Start == start);
        bool isSigil = code.Tokens[index].Text is "$" or "@" && code.Tokens[index + 1].Kind == TokenKind.Name;
        return index < 0 ? null : code.Text.InDocument(start, code.Tokens[isSigil ? index + 1 : index].End);
    }
}
