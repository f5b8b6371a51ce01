using Microsoft.Extensions.Logging;
using XPath.Core;
using XPath.Core.Diagnostics;

namespace Xslt.Cli.Reports;

/// <summary>Reports the messages, warnings and failure of one piece of work.</summary>
/// <param name="reporter">Writes them.</param>
/// <param name="input">In a batch, the input that they are about.</param>
internal sealed class RunLog(Reporter reporter, string? input = null) : ILogger
{
    /// <summary>
    /// A terminating message waits here, since the error repeats it unless <c>xsl:try</c> catches that.
    /// </summary>
    private string? _terminating;

    /// <summary>The error that has been reported, if the work has failed.</summary>
    public ProcessingException? Failure { get; private set; }

    public bool IsEnabled(LogLevel logLevel) => reporter.IsQuiet
        ? logLevel == LogLevel.Warning && reporter.Warnings?.HasErrors == true
        : logLevel >= LogLevel.Information;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        Flush();
        if (state is LogEntry { IsWarning: true } warning)
            Warn(warning);
        else if (logLevel == LogLevel.Error)
            _terminating = formatter(state, exception);
        else
            Say(formatter(state, exception));
    }

    public void Flush()
    {
        if (Interlocked.Exchange(ref _terminating, null) is { } text)
            Say(text);
    }

    public void Fail(ProcessingException error)
    {
        Failure = error;
        if (_terminating == error.Description)
            _terminating = null;
        Flush();
        reporter.Write(new ErrorReport(reporter).Of(error, input));
    }

    /// <summary>A stylesheet has applied the levels already, but the tool has warnings of its own.</summary>
    private void Warn(LogEntry warning)
    {
        if (reporter.Warnings?.Admits(warning) != false)
            reporter.Once(new ErrorReport(reporter).Of(warning));
    }

    private void Say(string text) => reporter.Note(input is null ? text : $"{input}: {text}");
}
