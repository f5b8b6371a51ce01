using Xslt.LanguageServer.Text;

namespace Xslt.LanguageServer.Markup;

/// <summary>Character data, which in a CDATA section has no references.</summary>
internal readonly record struct MarkupText(TextSpan Span, bool IsCData);

/// <summary>What a <see cref="MarkupReader"/> has found in a text.</summary>
internal sealed class MarkupDocument(SourceText text)
{
    public SourceText Text => text;

    public MarkupElement? Root => Elements.Find(element => element.Name.Length > 0);

    /// <summary>All of them, in document order.</summary>
    public List<MarkupElement> Elements { get; } = [];

    /// <summary>
    /// The runs of text that have a curly bracket or stand in <c>xsl:select</c>, and so may hold code.
    /// </summary>
    public List<MarkupText> Texts { get; } = [];

    /// <summary>The comments, processing instructions, CDATA sections and document type declaration.</summary>
    public List<TextSpan> Sections { get; } = [];

    public Repairs Repairs { get; } = new();

    /// <summary>The element in whose start tag a cursor is, or null.</summary>
    public MarkupElement? TagAt(int offset) => LastBefore(offset) is { } element
        && (offset < element.TagEnd || (offset == element.TagEnd && !element.IsTagFinished)) ? element : null;

    /// <summary>The innermost element around a cursor, or null.</summary>
    public MarkupElement? ElementAt(int offset) => LastBefore(offset)?.AncestorsAndSelf
        .FirstOrDefault(element => offset < element.End || (offset == element.End && element.LacksEndTag));

    public DecodedText Decode(MarkupText run) => new(text.Value, run.Span, hasReferences: !run.IsCData);

    private MarkupElement? LastBefore(int offset)
    {
        int low = 0;
        for (int high = Elements.Count; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = Elements[middle].Start < offset ? (middle + 1, high) : (low, middle);
        }
        return low == 0 ? null : Elements[low - 1];
    }
}
