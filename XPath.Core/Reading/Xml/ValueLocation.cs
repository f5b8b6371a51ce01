namespace XPath.Core.Reading.Xml;

/// <summary>The place of an attribute value that was written with line ends or references.</summary>
internal sealed class ValueLocation(Location start, string source, List<ValueLocation.Reference> references)
    : Location(start.Module, start.Line, start.Column)
{
    /// <summary>A character that came from a reference is placed at the reference.</summary>
    public override Location Within(string text, int offset)
    {
        int inSource = offset;
        foreach (Reference reference in references)
        {
            if (offset < reference.ValueStart)
                break;
            inSource = offset < reference.ValueEnd
                ? reference.SourceStart
                : reference.SourceEnd + offset - reference.ValueEnd;
        }
        return base.Within(source, inSource);
    }

    /// <summary>Where a reference is in the source, and where its expansion is in the value.</summary>
    public sealed record Reference(int ValueStart, int ValueEnd, int SourceStart, int SourceEnd);
}
