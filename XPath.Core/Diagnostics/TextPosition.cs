namespace XPath.Core.Diagnostics;

/// <summary>A place in a document that costs no allocation until an error needs it.</summary>
internal readonly record struct TextPosition(string? Module, int Line, int Column)
{
    public Location ToLocation() => new(Module, Line, Column);
}
