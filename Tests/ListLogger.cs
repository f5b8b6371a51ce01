using Microsoft.Extensions.Logging;

namespace Tests;

/// <summary>Keeps what is logged.</summary>
internal sealed class ListLogger : ILogger
{
    public List<string> Lines { get; } = [];

    public List<(LogLevel Level, EventId Event, Dictionary<string, object> Fields)> Entries { get; } = [];

    public IDisposable BeginScope<TState>(TState state) => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter)
    {
        Lines.Add(formatter(state, exception));
        Entries.Add((logLevel, eventId, (state as IEnumerable<KeyValuePair<string, object>>)?.ToDictionary()));
    }
}
