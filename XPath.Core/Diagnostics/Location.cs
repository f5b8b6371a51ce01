namespace XPath.Core.Diagnostics;

/// <summary>A place in a stylesheet, a query or a document.</summary>
internal class Location(string? module, int line, int column)
{
    /// <summary>The URI of the text, where it has one.</summary>
    public string? Module { get; } = module;

    /// <summary>Counted from 1; 0 where unknown.</summary>
    public virtual int Line { get; } = line;

    /// <summary>Counted from 1; 0 where unknown.</summary>
    public virtual int Column { get; } = column;

    /// <summary>The place of a character of <paramref name="text"/>, which starts here.</summary>
    public virtual Location Within(string text, int offset) =>
        offset == 0 ? this : new OffsetLocation(this, text, offset);

    public override string ToString()
    {
        string module = Uri.TryCreate(Module, UriKind.Absolute, out Uri? uri) && uri.IsFile
            ? uri.LocalPath
            : Module ?? "<text>";
        return Line > 0 ? $"{module}:{Line}:{Column}" : module;
    }

    /// <summary>Every expression has a location and almost none is asked for it, so the counting waits.</summary>
    private sealed class OffsetLocation(Location start, string text, int offset) : Location(start.Module, 0, 0)
    {
        private ReadOnlySpan<char> Before => text.AsSpan(0, Math.Min(offset, text.Length));

        public override int Line => start.Line + Before.Count('\n');

        public override int Column =>
            Before.LastIndexOf('\n') is >= 0 and var lineEnd ? Before.Length - lineEnd : start.Column + Before.Length;
    }
}
