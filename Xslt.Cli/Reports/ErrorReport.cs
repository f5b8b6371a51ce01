using XPath.Core;
using XPath.Core.Diagnostics;
using XPath.Core.Resources;
using Xslt.Cli.Shell;
using Xslt.Schematron;

namespace Xslt.Cli.Reports;

/// <summary>Words an error, a warning or a finding: its message, the source line with a caret, the calls.</summary>
internal sealed class ErrorReport(Reporter reporter)
{
    /// <summary>Of a longer line, only this much on each side of the place is shown.</summary>
    private const int Margin = 100;

    private const string Bold = "1";
    private const string Red = "1;31";
    private const string Green = "1;32";
    private const string Yellow = "1;33";

    private readonly List<Report> _lines = [];

    /// <summary>The lines that the findings are on, by module and number.</summary>
    private Dictionary<(string? Module, int Line), string>? _quoted;

    private Report Text => Report.Join(reporter.Terminal.Error.NewLine, _lines);

    public Report Of(ProcessingException failure, string? input)
    {
        IReadOnlyList<ProcessingException> errors =
            (failure as CompilationException)?.Errors ?? (failure as ValidationException)?.Errors ?? [failure];
        foreach (ProcessingException error in errors)
        {
            Add(error.Location, Paint($"error {error.Name.DisplayCode}:", Red), error.Explanation, failure.Stage);
            AddCalls(error.CallStack);
        }
        if (failure is CompilationException { Advice: { } advice })
            _lines.Add($"xslt40: note: {advice}");
        if (input is not null && failure.Module != FileUris.FromPath(input))
            _lines.Add($"  for the input {input}");
        return Text;
    }

    public Report Of(LogEntry warning)
    {
        string label = warning.Code is null ? "warning:" : $"warning {warning.Code.DisplayCode}:";
        string text = $"{WorkingFolder.Shorten(warning.Text)} [{warning.Kind?.Name}]";
        Add(warning.Location, Paint(label, Yellow), text, ProcessingStage.Compilation);
        return Text;
    }

    public Report Of(Finding[] findings, string? input)
    {
        _quoted = [];
        foreach (IGrouping<string?, Finding> module in findings.GroupBy(finding => finding.Module))
            ReadLines(module.Key, [.. module.Select(finding => finding.Line).Where(line => line > 0)]);
        string? uri = input is null ? null : FileUris.FromPath(input);
        foreach (Finding finding in findings)
        {
            string color = finding.Severity switch { Severity.Error => Red, Severity.Warning => Yellow, _ => Bold };
            Add(finding.Location, Paint($"{finding.Label}:", color), finding.Text, ProcessingStage.Input);
            foreach (string diagnostic in finding.Diagnostics)
                _lines.Add($"  {diagnostic}");
            if (finding is { Line: 0, Path: { } path })
                _lines.Add($"  at {path}");
            if (input is not null && finding.Module != uri)
                _lines.Add($"  for the input {input}");
        }
        return Text;
    }

    /// <summary>The part of a line around a column, read so that a file of one huge line is never held.</summary>
    private static (string Before, string After)? Excerpt(TextReader text, Location place)
    {
        for (int line = 1, c; line < place.Line && (c = text.Read()) >= 0;)
            line += c == '\n' || (c == '\r' && text.Peek() != '\n') ? 1 : 0;
        int skipped = Math.Max(place.Column - 1 - Margin, 0), index = place.Column - 1 - skipped;
        for (int i = 0; i < skipped; i++)
            text.Read();
        char[] buffer = new char[index + Margin];
        string shown = new string(buffer, 0, text.ReadBlock(buffer)).Split('\n', '\r')[0];
        return shown.Length > 0 && index <= shown.Length ? (shown[..index], shown[index..]) : null;
    }

    private void Add(Location? place, Report label, string text, ProcessingStage stage)
    {
        bool isInExpression =
            place is { Module: null } && stage != ProcessingStage.Input && reporter.Expression is not null;
        string where = place switch
        {
            null => "xslt40",
            { Module: null, Line: > 0 } when isInExpression || stage == ProcessingStage.Input =>
                $"{(isInExpression ? "<expression>" : "<stdin>")}:{place.Line}:{place.Column}",
            _ => WorkingFolder.Shorten(place.ToString()),
        };
        _lines.Add(Paint($"{where}:", Bold) + " " + label + $" {text}");
        if (place is not { Line: > 0, Column: > 0 } || Quote(place, isInExpression) is not var (before, after))
            return;
        _lines.Add(before + after);
        _lines.Add(string.Concat(before.Select(c => c == '\t' ? c : ' ')) + Paint("^", Green));
    }

    private (string Before, string After)? Quote(Location place, bool isInExpression)
    {
        if (_quoted is not null)
        {
            int index = place.Column - 1;
            return _quoted.TryGetValue((place.Module, place.Line), out string? line) && index <= line.Length
                ? (line[Math.Max(index - Margin, 0)..index], line[index..Math.Min(index + Margin, line.Length)])
                : null;
        }
        try
        {
            using TextReader? text = isInExpression ? new StringReader(reporter.Expression!) : Open(place.Module);
            return text is null ? null : Excerpt(text, place);
        }
        catch (Exception unreadable) when (unreadable is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>One pass serves all the findings in a file, of which there can be very many.</summary>
    private void ReadLines(string? module, HashSet<int> wanted)
    {
        try
        {
            using StreamReader? text = Open(module);
            for (int number = 1; wanted.Count > 0 && text?.ReadLine() is { } line; number++)
            {
                if (wanted.Remove(number))
                    _quoted![(module, number)] = line;
            }
        }
        catch (Exception unreadable) when (unreadable is IOException or UnauthorizedAccessException)
        {
            // The findings stand without their lines.
        }
    }

    private StreamReader? Open(string? module)
    {
        if (FileUris.ToPath(module ?? "") is not { } path || !reporter.MayQuote(path))
            return null;

        // A pipe or a device has no length, and cannot be read a second time.
        var file = new FileInfo(path);
        return (file.ResolveLinkTarget(true) as FileInfo ?? file).Length > 0 ? File.OpenText(path) : null;
    }

    private void AddCalls(IReadOnlyList<string> calls)
    {
        for (int first = 0, next = 0; first < calls.Count; first = next)
        {
            while (next < calls.Count && calls[next] == calls[first])
                next++;
            _lines.Add($"  in {WorkingFolder.Shorten(calls[first])}{(next - first > 1 ? ", recursively" : "")}");
        }
    }

    private Report Paint(Report text, string style) => reporter.Terminal.UsesColor ? text.In(style) : text;
}
