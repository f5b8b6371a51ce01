using XPath.Core;
using XPath.Core.Diagnostics;
using Xslt.Cli.Shell;

namespace Xslt.Cli.Reports;

/// <summary>Writes to standard error for all threads, each report in one piece and above the progress bar.</summary>
internal sealed class Reporter(Terminal terminal, bool isQuiet, bool isVerbose)
{
    private const string ClearLine = "\r\e[K";

    private readonly Lock _lock = new();
    private readonly HashSet<string> _said = [];
    private readonly HashSet<string> _read = [];
    private string? _progress;

    public Terminal Terminal => terminal;

    public bool IsQuiet => isQuiet;

    /// <summary>The levels that the command line gives to warnings, if it gives any.</summary>
    public Dictionary<string, WarningLevel>? WarningLevels
    {
        get;
        init => (field, Warnings) = (value, value is null ? null : new WarningPolicy(value));
    }

    public WarningPolicy? Warnings { get; private init; }

    /// <summary>The text of the expression on the command line, whose errors have no file to quote.</summary>
    public string? Expression { get; set; }

    public void Write(Report lines)
    {
        TextWriter error = terminal.Error;
        lock (_lock)
            error.Write($"{(_progress is null ? "" : ClearLine)}{lines.Text}{error.NewLine}{_progress}");
    }

    /// <summary>Writes what <c>--quiet</c> leaves out.</summary>
    public void Note(Report lines)
    {
        if (!isQuiet)
            Write(lines);
    }

    /// <summary>Writes a note unless it has been written, as for another input of a batch.</summary>
    public void Once(Report lines)
    {
        lock (_lock)
        {
            if (_said.Add(lines.Text))
                Note(lines);
        }
    }

    /// <summary>Notes the full path of a file that the command line names or the policy has let be read.</summary>
    public void NoteRead(string path)
    {
        lock (_lock)
        {
            if (_read.Add(path) && isVerbose)
                Note($"Reading {WorkingFolder.Shorten(path)}");
        }
    }

    /// <summary>Whether a report may quote a file. A stylesheet can give its errors the URI of any other.</summary>
    public bool MayQuote(string path)
    {
        lock (_lock)
            return _read.Contains(path);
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
