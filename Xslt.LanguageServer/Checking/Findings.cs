using Microsoft.Extensions.Logging;
using XPath.Core.Resources;
using Xslt.LanguageServer.Protocol;

namespace Xslt.LanguageServer.Checking;

/// <summary>An error or a warning as the compiler gives it.</summary>
internal sealed record Finding(Severity Severity, string? Code, string Message, Location? Location)
{
    /// <summary>
    /// Whether its place is in the text as it is written, even if the compiler was given a repaired one.
    /// </summary>
    public bool IsOfOriginal { get; init; }
}

/// <summary>Collects the errors and warnings of one compilation. What static expressions trace is dropped.</summary>
internal sealed class Findings : ILogger
{
    private const string ServerReach =
        "The language server writes nothing, and reads outside the workspace only with --allow-read FOLDER";

    public List<Finding> All { get; } = [];

    public void Add(ProcessingException failure, bool isOfOriginal = false)
    {
        foreach (ProcessingException error in (failure as CompilationException)?.Errors ?? [failure])
        {
            // Once a limit is passed, all that comes after fails for the same reason.
            if (error.Is(ErrorCode.LimitExceeded) && All.Exists(earlier => earlier.Message == error.Explanation))
                continue;
            All.Add(new(Severity.Error, error.Name.DisplayCode, Reword(error.Explanation), error.Location)
            {
                IsOfOriginal = isOfOriginal,
            });
        }
    }

    public bool IsEnabled(LogLevel logLevel) => logLevel == LogLevel.Warning;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        if (state is LogEntry { Kind: { } kind } warning)
            All.Add(new(Severity.Warning, kind.Name, Reword(warning.Text), warning.Location));
    }

    /// <summary>A refusal names settings of the tool and the library that the server does not have.</summary>
    private static string Reword(string message) => message
        .Replace(ResourceGate.AllowFiles, ServerReach, StringComparison.Ordinal)
        .Replace($", or {ResourceGate.AllowNetwork}", "", StringComparison.Ordinal);
}
