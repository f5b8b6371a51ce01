using Xslt.LanguageServer.Markup;
using Xslt.LanguageServer.Protocol;
using Xslt.LanguageServer.Symbols;

namespace Xslt.LanguageServer.Features;

/// <summary>Proposes names with the prefixes of the element where they are to stand.</summary>
internal sealed class NameProposals(Cursor cursor, MarkupElement element)
{
    private readonly NamespaceScope _namespaces = cursor.Module.NamespacesAt(element);

    public IEnumerable<Proposal> Globals(SymbolKind kind) => Of(cursor.Set.Globals(kind));

    /// <summary>
    /// All but the name that is being written. One whose namespace has no prefix here gets <c>Q{uri}</c>.
    /// </summary>
    public IEnumerable<Proposal> Of(IEnumerable<Occurrence> declarations) => declarations
        .Where(each => each.Module != cursor.Module || !each.Span.Touches(cursor.Offset))
        .DistinctBy(each => each.Name)
        .Select(each => new Proposal(Write(each.Name) ?? each.Name.Expanded, KindOf(each), Signatures.Describe(each)));

    /// <summary>The built-in functions that can be named here. The standard ones need no prefix.</summary>
    public IEnumerable<Proposal> BuiltInFunctions(bool isPrefixed) =>
        from name in BuiltIns.FunctionNames(_namespaces)
        let label = name.Namespace == Namespaces.Functions && !isPrefixed ? name.Local : Write(name)
        where label is not null
        from function in BuiltIns.Functions(name).Take(1)
        select new Proposal(label, CompletionKind.Function, Signatures.Of(function).Label);

    public IEnumerable<Proposal> BuiltInTypes() =>
        BuiltIns.TypeNames.Select(Write).OfType<string>().Select(label => new Proposal(label, CompletionKind.Class));

    private static CompletionKind KindOf(Occurrence declaration) => declaration.Kind switch
    {
        SymbolKind.Variable => CompletionKind.Variable,
        SymbolKind.Function => CompletionKind.Function,
        SymbolKind.Template => CompletionKind.Method,
        SymbolKind.Mode => CompletionKind.Module,
        SymbolKind.Type => CompletionKind.Class,
        _ => CompletionKind.Reference,
    };

    private string? Write(QName name) => name.Namespace.Length == 0 ? name.Local
        : _namespaces.PrefixOf(name.Namespace) is { } prefix ? $"{prefix}:{name.Local}"
        : null;
}
