using System.Text;
using Xslt.LanguageServer.Text;

namespace Xslt.LanguageServer.Markup;

/// <summary>
/// The edits that make half-written text well-formed, so that the compiler can find its other errors.
/// </summary>
internal sealed class Repairs
{
    private readonly List<(TextSpan Span, string Text)> _edits = [];

    public bool IsEmpty => _edits.Count == 0;

    /// <summary>Insertions at one offset keep the order in which they were made.</summary>
    private IEnumerable<(TextSpan Span, string Text)> InOrder =>
        _edits.OrderBy(edit => (edit.Span.Start, edit.Span.End));

    public void Replace(int start, int end, string text) => _edits.Add((new TextSpan(start, end), text));

    public void Insert(int offset, string text) => Replace(offset, offset, text);

    public void Remove(int start, int end) => Replace(start, end, "");

    public string ApplyTo(string original)
    {
        var repaired = new StringBuilder(original.Length);
        int copied = 0;
        foreach ((TextSpan span, string text) in InOrder.Where(edit => edit.Span.Start >= copied))
        {
            repaired.Append(original, copied, span.Start - copied).Append(text);
            copied = span.End;
        }
        return repaired.Append(original, copied, original.Length - copied).ToString();
    }

    /// <summary>The offset in the original of one in the repaired text.</summary>
    public int Undo(int offset)
    {
        int copied = 0;
        foreach ((TextSpan span, string text) in InOrder.Where(edit => edit.Span.Start >= copied))
        {
            if (offset < span.Start + text.Length)
                return Math.Min(offset, span.Start);
            (offset, copied) = (offset + span.End - span.Start - text.Length, span.End);
        }
        return offset;
    }
}
