using Xslt.LanguageServer.Markup;
using Xslt.LanguageServer.Protocol;
using Xslt.LanguageServer.Symbols;
using Xslt.LanguageServer.Text;

namespace Xslt.LanguageServer.Features;

/// <summary>Something that could be written. Its text is its label unless it has another.</summary>
internal sealed record Proposal(string Label, CompletionKind Kind, string? Detail = null, string? Text = null);

/// <summary>
/// Finds out what kind of thing is being written at a cursor. The proposals replace the name that ends there, since
/// editors take "-", "." and ":" for the ends of words. The editor picks those that fit what has been typed.
/// </summary>
internal static class Completion
{
    public static CompletionItem[] At(Cursor cursor)
    {
        string text = cursor.Module.Text.Value;
        int start = cursor.Offset;
        while (start > 0 && IsInName(text[start - 1]))
            start--;
        if (text.AsSpan(start..cursor.Offset).LastIndexOf("::") is >= 0 and var axis)
            start += axis + 2;

        // A name starts with none of these, which in an expression may be an operator or a number before it.
        while (start < cursor.Offset && text[start] is '-' or '.' or ':' or (>= '0' and <= '9'))
            start++;
        TextRange range = cursor.Module.Text.RangeOf(new TextSpan(start, cursor.Offset));
        return
        [
            .. ProposalsAt(cursor, start).DistinctBy(each => each.Label).Select((each, rank) => new CompletionItem(
                each.Label, each.Kind, each.Detail, $"{rank:D5}", new TextEdit(range, each.Text ?? each.Label))),
        ];
    }

    private static bool IsInName(char c) => c is ':' or '#' || char.IsSurrogate(c) || XmlCharacters.IsNameCharacter(c);

    private static IEnumerable<Proposal> ProposalsAt(Cursor cursor, int start)
    {
        (MarkupDocument markup, int offset) = (cursor.Module.Markup, cursor.Offset);
        MarkupElement? tag = markup.TagAt(offset);
        if (tag?.AttributeAt(offset) is { } attribute)
            return InValue(cursor, start, tag, attribute);
        if (tag is not null && offset <= tag.NameSpan.End)
            return MarkupProposals.Elements(tag);
        if (tag is not null)
            return char.IsWhiteSpace(markup.Text.Value[start - 1]) ? MarkupProposals.Attributes(tag, offset) : [];
        if (Code.At(cursor.Module, offset) is { } code)
            return CodeProposals.At(cursor, code, start);
        bool isEndTag = markup.Text.Value.AsSpan(0, start).EndsWith("</")
            && !markup.Sections.Exists(section => section.Start < start && start <= section.End);
        return isEndTag ? MarkupProposals.EndTag(markup, start, offset) : [];
    }

    private static IEnumerable<Proposal> InValue(Cursor cursor, int start, MarkupElement tag, MarkupAttribute attribute)
    {
        if (AttributeRoles.WordsOf(tag, attribute) is { } words && !attribute.Value.Text.Contains('{'))
            return words.Select(word => new Proposal(word, CompletionKind.Value));
        if (Code.Of(cursor.Module, tag, attribute) is { } code)
            return CodeProposals.At(cursor, code, start);
        var names = new NameProposals(cursor, tag);
        return AttributeRoles.Of(tag, attribute) switch
        {
            { Use: Use.Argument } => names.Of(cursor.Set.ParametersFor(cursor.Module, tag).Where(parameter =>
                !tag.Parent!.Children.Exists(other => other != tag && other["name"] == parameter.Name.Lexical))),
            { Form: ValueForm.Names, Kind: SymbolKind.Mode, Use: Use.Reference } => names.Globals(SymbolKind.Mode)
                .Concat(ModeWords(tag, attribute).Select(word => new Proposal(word, CompletionKind.Keyword))),
            { Form: ValueForm.Names } role when role.Use == Use.Reference || tag.IsTopLevel => names.Globals(role.Kind),
            _ => [],
        };
    }

    private static string[] ModeWords(MarkupElement tag, MarkupAttribute attribute) => attribute.Name != "mode"
        ? ["#unnamed"]
        : [tag.Is("template") ? "#all" : "#current", "#default", "#unnamed"];
}
