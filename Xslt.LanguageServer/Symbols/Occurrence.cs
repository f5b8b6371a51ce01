using Xslt.LanguageServer.Markup;
using Xslt.LanguageServer.Text;

namespace Xslt.LanguageServer.Symbols;

internal enum Use
{
    Reference,
    Declaration,

    /// <summary>The name in an <c>xsl:with-param</c>.</summary>
    Argument,
}

/// <summary>A name where it stands in a module: in an attribute of an element, or in its text.</summary>
internal sealed record Occurrence(
    StylesheetModule Module, MarkupElement Element, TextSpan Span, SymbolKind Kind, QName Name, Use Use)
{
    /// <summary>For a call or a named reference of a function: the number of arguments.</summary>
    public int? Arity { get; init; }

    /// <summary>For a variable that an expression binds: where it does so.</summary>
    public TextSpan? BoundAt { get; init; }

    /// <summary>The declared type of such a variable.</summary>
    public string? BoundType { get; init; }

    /// <summary>Whether it is the name of a declaration that all modules see.</summary>
    public bool IsGlobal => Use == Use.Declaration && BoundAt is null
        && (Element.IsTopLevel || Element.Parent?.Is("override") == true);

    /// <summary>For a declaration of a function or template: its <c>xsl:param</c> elements.</summary>
    public IEnumerable<MarkupElement> Parameters => Element.Children.Where(child => child.Is("param"));
}
