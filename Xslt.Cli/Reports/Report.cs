namespace Xslt.Cli.Reports;

/// <summary>
/// Text for standard error. Documents, messages and file names get into it, so any string that becomes one has its
/// control characters replaced, one for one. The only codes that a terminal gets are then the tool's own.
/// </summary>
internal readonly struct Report
{
    private Report(string text) => Text = text;

    public string Text { get; }

    public static implicit operator Report(string text)
    {
        char[] shown = text.ToCharArray();
        for (int i = 0; i < shown.Length; i++)
        {
            shown[i] = text.AsSpan(i) switch
            {
                ['\t' or '\n', ..] or ['\r', '\n', ..] => text[i],
                [< ' ', ..] => (char)('\u2400' + text[i]),
                [>= '\u007F' and <= '\u009F', ..] => '\uFFFD',
                _ => text[i],
            };
        }
        return new Report(new string(shown));
    }

    public static Report operator +(Report left, Report right) => new(left.Text + right.Text);

    public static Report Join(string separator, List<Report> parts) =>
        new(string.Join(separator, parts.ConvertAll(part => part.Text)));

    /// <summary>This text in a style, given by its SGR parameters.</summary>
    public Report In(string style) => new($"\e[{style}m{Text}\e[0m");
}
