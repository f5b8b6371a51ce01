using Microsoft.Extensions.Logging;

namespace Xslt.Cli;

/// <summary>The standard streams. Results go to the output; messages, warnings and errors go to the error stream.</summary>
internal sealed record Terminal(Stream Input, Stream Output, TextWriter Error, bool IsInteractive = false) : ILogger
{
    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        Error.WriteLine(formatter(state, exception));
}
