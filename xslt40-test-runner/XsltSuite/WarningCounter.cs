using Microsoft.Extensions.Logging;

namespace TestRunner.XsltSuite;

/// <summary>A logger that only counts warnings, since a catalog cannot say what one should be.</summary>
internal sealed class WarningCounter : ILogger
{
    public int Count { get; private set; }

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel == LogLevel.Warning;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter) => Count += IsEnabled(logLevel) ? 1 : 0;
}
