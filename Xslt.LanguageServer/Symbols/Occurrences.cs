using Xslt.LanguageServer.Markup;

namespace Xslt.LanguageServer.Symbols;

/// <summary>
/// Finds names in a module. Only the attributes and texts that can have the name in question are analysed.
/// </summary>
internal static class Occurrences
{
    /// <summary>The name under a cursor, or null. The "$" counts as a part of a variable's name.</summary>
    public static Occurrence? At(StylesheetModule module, int offset)
    {
        offset += module.Text.Value.AsSpan(offset).StartsWith('$') ? 1 : 0;
        IEnumerable<Occurrence>? near = module.Markup.TagAt(offset) is { } tag && tag.AttributeAt(offset) is { } found
            ? In(module, tag, found)
            : Code.At(module, offset)?.Occurrences();
        return near?.FirstOrDefault(occurrence => occurrence.Span.Touches(offset));
    }

    /// <summary>Every occurrence of a name, of whatever kind.</summary>
    public static IEnumerable<Occurrence> Of(StylesheetModule module, QName name)
    {
        if (!module.Text.Value.Contains(name.Local, StringComparison.Ordinal))
            return [];
        IEnumerable<Occurrence> inAttributes =
            from element in module.Markup.Elements
            from attribute in element.Attributes
            where attribute.Value.Text.Contains(name.Local, StringComparison.Ordinal)
            from occurrence in In(module, element, attribute)
            select occurrence;
        return inAttributes.Concat(module.Markup.Texts.SelectMany(run => Code.Of(module, run)?.Occurrences() ?? []))
            .Where(occurrence => occurrence.Name == name).OrderBy(occurrence => occurrence.Span.Start);
    }

    private static IEnumerable<Occurrence> In(
        StylesheetModule module, MarkupElement element, MarkupAttribute attribute) =>
        Code.Of(module, element, attribute)?.Occurrences()
        ?? (AttributeRoles.IsCode(element) ? module.NamesIn(element, attribute.Name) : []);
}
