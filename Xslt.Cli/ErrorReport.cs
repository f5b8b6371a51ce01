using XPath.Core;
using XPath.Core.Resources;

namespace Xslt.Cli;

/// <summary>Writes an error as its message, the source line with a caret under the place, and the call stack.</summary>
internal static class ErrorReport
{
    /// <summary>Of a longer line, only this much on each side of the place is shown.</summary>
    private const int Margin = 100;

    public static void Write(ProcessingException failure, TextWriter writer)
    {
        foreach (ProcessingException error in (failure as CompilationException)?.Errors ?? [failure])
        {
            writer.WriteLine(error.Message);
            if (SourceLine(error) is { } line && error.Column > 0 && error.Column <= line.Length + 1)
                WriteExcerpt(line, error.Column - 1, writer);
            foreach (string call in error.CallStack)
                writer.WriteLine($"  in {call}");
        }
    }

    private static void WriteExcerpt(string line, int index, TextWriter writer)
    {
        int start = Math.Max(index - Margin, 0), end = Math.Min(index + Margin, line.Length);
        writer.WriteLine(string.Concat(line[start..end].Select(c => char.IsControl(c) && c != '\t' ? '\uFFFD' : c)));
        writer.WriteLine(string.Concat(line[start..index].Select(c => c == '\t' ? c : ' ')) + '^');
    }

    private static string? SourceLine(ProcessingException error)
    {
        try
        {
            // A pipe or a device has no length, and cannot be read a second time.
            return error is { Line: > 0, Module: { } uri } && FileUris.ToPath(uri) is { } path && new FileInfo(path).Length > 0
                ? File.ReadLines(path).ElementAtOrDefault(error.Line - 1)
                : null;
        }
        catch (Exception unreadable) when (unreadable is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
