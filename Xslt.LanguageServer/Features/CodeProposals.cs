using XPath.Core.Syntax;
using XPath.Core.Trees;
using Xslt.LanguageServer.Expressions;
using Xslt.LanguageServer.Protocol;
using Xslt.LanguageServer.Symbols;

namespace Xslt.LanguageServer.Features;

/// <summary>Proposes what can stand in an expression or a type.</summary>
internal static class CodeProposals
{
    /// <param name="cursor">The end of the name that is being written.</param>
    /// <param name="code">The code around it.</param>
    /// <param name="start">The start of that name in the document.</param>
    public static IEnumerable<Proposal> At(Cursor cursor, Code code, int start)
    {
        int offset = code.Text.FromDocument(cursor.Offset);
        if (!code.Tokens.IsCode(offset))
            return [];
        var names = new NameProposals(cursor, code.Element);
        int index = code.Tokens.IndexBefore(code.Text.FromDocument(Math.Max(start, code.Text.Span.Start)));
        Token before = code.Tokens[index];
        if (before.Kind == TokenKind.String && CodeTokens.ContentOf(before).Touches(offset))
            return code.NamedByLiteral(index) is { } kind ? names.Globals(kind) : [];
        if (before.Text == "$")
            return names.Of(VariablesAt(cursor, code, offset));
        if (code.ExpectsType(index + 1))
            return names.Globals(SymbolKind.Type).Concat(names.BuiltInTypes());

        // The names of the input are not known, and after a slash one of those is far likelier than a function.
        if (before.Text is "@" or "::" or "?" || (before.Text is "/" or "//" && start == cursor.Offset))
            return [];
        bool isPrefixed = cursor.Module.Text.Value.AsSpan(start..cursor.Offset).Contains(':');
        return
        [
            .. names.Of(VariablesAt(cursor, code, offset)).Select(each => each with { Label = $"${each.Label}" }),
            .. names.Globals(SymbolKind.Function),
            .. names.BuiltInFunctions(isPrefixed),
            .. Enum.GetValues<Axis>().Select(axis => new Proposal($"{axis.Keyword}::", CompletionKind.Keyword)),
        ];
    }

    /// <summary>The innermost first, so that it hides the others of its name.</summary>
    private static IEnumerable<Occurrence> VariablesAt(Cursor cursor, Code code, int offset) =>
    [
        .. code.Structure.BindingsAt(offset).Select(code.DeclarationOf).OfType<Occurrence>(),
        .. ModuleSet.LocalsAt(cursor.Module, code.Element, cursor.Offset),
        .. cursor.Set.Globals(SymbolKind.Variable),
    ];
}
