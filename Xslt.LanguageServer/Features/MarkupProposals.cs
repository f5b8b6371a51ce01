using Xslt.Compiler.Syntax;
using Xslt.LanguageServer.Markup;
using Xslt.LanguageServer.Protocol;
using Xslt.LanguageServer.Symbols;

namespace Xslt.LanguageServer.Features;

/// <summary>Proposes the elements and attributes that the compiler's table allows in a place.</summary>
internal static class MarkupProposals
{
    public static IEnumerable<Proposal> Elements(MarkupElement tag)
    {
        NamespaceScope scope = tag.Scope;
        string prefix = scope.DefaultNamespace == Namespaces.Xslt ? "" : $"{scope.PrefixOf(Namespaces.Xslt) ?? "xsl"}:";
        return SyntaxTable.Names.Select(name => SyntaxTable.Find(name.Local)!).Where(syntax => Fits(syntax, tag))
            .Select(syntax => new Proposal(
                prefix + syntax.Name, CompletionKind.Keyword, Hovers.Summary(prefix + syntax.Name, syntax)));
    }

    /// <summary>Those that the tag lacks: the required ones first, and the standard ones last.</summary>
    public static IEnumerable<Proposal> Attributes(MarkupElement tag, int offset)
    {
        string? prefix = tag.IsXslt ? "" : tag.Scope.PrefixOf(Namespaces.Xslt) is { } own ? $"{own}:" : null;
        if (prefix is null || AttributeRoles.SyntaxOf(tag) is not { } syntax)
            return [];
        return
            from each in syntax.Attributes
            let name = prefix + each.Key
            where tag.Find(name)?.NameSpan.Touches(offset) != false
            orderby each.Value.IsRequired descending, Hovers.IsStandard(each.Key)
            select new Proposal(name, CompletionKind.Property, each.Value.IsRequired ? "required" : null);
    }

    /// <param name="markup">The document.</param>
    /// <param name="start">The offset after the "&lt;/".</param>
    /// <param name="offset">The cursor.</param>
    public static IEnumerable<Proposal> EndTag(MarkupDocument markup, int start, int offset)
    {
        string closing = markup.Text.Value.AsSpan(offset).StartsWith('>') ? "" : ">";
        return markup.ElementAt(start - 2) is { } open
            ? [new Proposal(open.Name, CompletionKind.Keyword, Text: open.Name + closing)]
            : [];
    }

    private static bool Fits(ElementSyntax syntax, MarkupElement tag)
    {
        if (tag.Parent is not { } parent)
            return syntax.Name is "stylesheet" or "transform" or "package";
        if (syntax.Name == "note")
            return true;
        if (tag.IsTopLevel)
            return syntax.IsDeclaration;
        return AttributeRoles.SyntaxOf(parent) is { } outer && Array.Exists(
            outer.Content, run => run.Names.Length == 0 ? syntax.IsInstruction : run.Names.Contains(syntax.Name));
    }
}
