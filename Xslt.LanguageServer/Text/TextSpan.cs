namespace Xslt.LanguageServer.Text;

/// <summary>The characters from one offset up to another.</summary>
internal readonly record struct TextSpan(int Start, int End)
{
    /// <summary>Whether a cursor is in it or at one of its ends.</summary>
    public bool Touches(int offset) => Start <= offset && offset <= End;

    public string In(string text) => text[Start..End];
}
