namespace Xslt.Cli.Reports;

/// <summary>Writes to standard error for all threads, each report in one piece and above the progress bar.</summary>
internal sealed class Reporter(Terminal terminal, bool isQuiet, bool isVerbose)
{
    private const string ClearLine = "\r\e[K";

    private readonly Lock _lock = new();
    private readonly HashSet<string> _said = [];
    private string? _progress;

    public Terminal Terminal => terminal;

    public bool IsQuiet => isQuiet;

    public bool IsVerbose => isVerbose && !isQuiet;

    /// <summary>The text of the expression on the command line, whose errors have no file to quote.</summary>
    public string? Expression { get; set; }

    public void Write(string lines)
    {
        lock (_lock)
            terminal.Error.Write($"{(_progress is null ? "" : ClearLine)}{lines}{terminal.Error.NewLine}{_progress}");
    }

    /// <summary>Writes what <c>--quiet</c> leaves out.</summary>
    public void Note(string lines)
    {
        if (!isQuiet)
            Write(lines);
    }

    /// <summary>Writes a note unless it has been written, as for another input of a batch.</summary>
    public void Once(string lines)
    {
        lock (_lock)
        {
            if (_said.Add(lines))
                Note(lines);
        }
    }

    /// <summary>Shows a progress bar or, for null, takes it away.</summary>
    public void ShowProgress(string? bar)
    {
        if (isQuiet || !terminal.CanRedraw)
            return;
        lock (_lock)
        {
            if (bar != _progress)
                terminal.Error.Write(ClearLine + (_progress = bar));
        }
    }
}
