using System.Collections;
using Microsoft.Extensions.Logging;

namespace XPath.Core.Diagnostics;

/// <summary>Everything that the libraries write to an <see cref="ILogger"/>. A user's text is never a format.</summary>
internal static class Log
{
    public static void Trace(ILogger logger, string text, Location? location = null) =>
        Write(logger, LogLevel.Information, new EventId(1, nameof(Trace)), new LogEntry(text, location, null));

    /// <summary>An <c>xsl:message</c>, which is an error if it terminates the transformation.</summary>
    public static void Message(ILogger logger, LogLevel level, LogEntry entry) =>
        Write(logger, level, new EventId(2, nameof(Message)), entry);

    public static void Warn(ILogger logger, Warning kind, string text, Location? location, ErrorCode? code = null) =>
        Warn(logger, new LogEntry(text, location, code?.ToName()) { Kind = kind });

    /// <summary>An error that is let pass, with a clause that says what follows from that.</summary>
    public static void ErrorAsWarning(ILogger logger, Warning kind, ProcessingException error, string outcome)
    {
        string hint = error.Hint is null ? "" : $". {error.Hint}";
        Warn(logger, new LogEntry($"{error.Description}, {outcome}{hint}", error.Location, error.Name) { Kind = kind });
    }

    private static void Warn(ILogger logger, LogEntry entry) =>
        Write(logger, LogLevel.Warning, new EventId(3, nameof(Warning)), entry);

    private static void Write(ILogger logger, LogLevel level, EventId id, LogEntry entry)
    {
        if (logger.IsEnabled(level))
            logger.Log(level, id, entry, null, static (entry, _) => entry.ToString());
    }
}

/// <summary>The state of a log entry, with the structured fields Text, Module, Line, Column, Code and Name.</summary>
internal sealed record LogEntry(string Text, Location? Location, QName? Code)
    : IReadOnlyList<KeyValuePair<string, object?>>
{
    /// <summary>Null unless it is a warning.</summary>
    public Warning? Kind { get; init; }

    public bool IsWarning => Kind is not null;

    public int Count => Fields.Length;

    private KeyValuePair<string, object?>[] Fields => field ??=
    [
        new("Text", Text),
        new("Module", Location?.Module),
        new("Line", Location?.Line ?? 0),
        new("Column", Location?.Column ?? 0),
        new("Code", Code?.DisplayCode),
        new("Name", Kind?.Name),
        new("{OriginalFormat}", IsWarning ? "{Module}:{Line}:{Column}: warning: {Text} [{Name}]" : "{Text}"),
    ];

    public KeyValuePair<string, object?> this[int index] => Fields[index];

    public IEnumerator<KeyValuePair<string, object?>> GetEnumerator() => Fields.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override string ToString() =>
        Kind is { } kind ? $"{(Location is null ? "" : $"{Location}: ")}warning: {Text} [{kind.Name}]" : Text;
}
