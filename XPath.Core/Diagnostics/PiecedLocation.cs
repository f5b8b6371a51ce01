namespace XPath.Core.Diagnostics;

/// <summary>The place of a text that is put together from pieces, as references and CDATA sections make it.</summary>
internal sealed class PiecedLocation(Location first) : Location(first.Module, first.Line, first.Column)
{
    private List<(int Offset, Location Start)>? _later;

    /// <summary>Notes where the piece that starts at an offset of the text is. Pieces are added in order.</summary>
    public PiecedLocation Add(int offset, Location start)
    {
        (_later ??= []).Add((offset, start));
        return this;
    }

    public override Location Within(string text, int offset)
    {
        int index = _later?.FindLastIndex(piece => piece.Offset <= offset) ?? -1;
        if (index < 0)
            return first.Within(text, offset);
        (int skipped, Location start) = _later![index];
        return start.Within(text[skipped..], offset - skipped);
    }
}
