using Microsoft.Extensions.Logging;

namespace XPath.Core.Diagnostics;

/// <summary>
/// Says what becomes of each warning. What a stylesheet says for a part of itself comes first, then the level that
/// the caller gives for the name, and then that for <c>all</c>. It does not change once the compilation is over.
/// </summary>
internal sealed class WarningPolicy
{
    private readonly List<Setting> _settings = [];

    /// <summary>Reads the levels that a caller gives by name.</summary>
    /// <exception cref="ArgumentException">A name is unknown.</exception>
    public WarningPolicy(IEnumerable<KeyValuePair<string, WarningLevel>>? levels)
    {
        if (levels is null)
            return;
        foreach ((string name, WarningLevel level) in levels)
        {
            Warning? kind = WarningNames.Parse(name, message => new ArgumentException(message));
            _settings.Insert(kind is null ? 0 : _settings.Count, new Setting(kind, level, null));
        }
    }

    public bool IsEmpty => _settings.Count == 0;

    /// <summary>Whether any warning is an error, so that warnings matter even where nobody reads them.</summary>
    public bool HasErrors => !IsEmpty && _settings.Exists(setting => setting.Level == WarningLevel.Error);

    /// <summary>Whether the caller names a warning that is looked for only on request, and not to ignore it.</summary>
    public bool AsksFor(Warning check) => !IsEmpty
        && _settings.Exists(it => it is { Region: null, Level: not WarningLevel.Ignore } && it.Kind == check);

    /// <summary>Sets the level of one warning or of all for a part of a module. Inner parts come later.</summary>
    public void Set(Warning? kind, WarningLevel level, Region region) =>
        _settings.Add(new Setting(kind, level, region));

    /// <summary>Lets what holds at a place hold for the whole of a module that is brought in there.</summary>
    public void Extend(Location? reference, string? module)
    {
        if (IsEmpty)
            return;
        foreach (Setting setting in _settings.FindAll(it => it.Region?.Contains(reference) == true))
            Set(setting.Kind, setting.Level, new Region(module, null, null));
    }

    /// <summary>Takes over what a library that was compiled earlier says for its own parts.</summary>
    public void Adopt(WarningPolicy other) => _settings.AddRange(other._settings.FindAll(it => it.Region is not null));

    /// <summary>Whether a warning is to be logged.</summary>
    /// <param name="warning">The warning.</param>
    /// <param name="report">Takes it if it is an error. Without this, the error is thrown.</param>
    public bool Admits(LogEntry warning, Action<ProcessingException>? report = null)
    {
        Setting? setting = _settings.FindLast(
            it => (it.Kind is null || it.Kind == warning.Kind) && it.Region?.Contains(warning.Location) != false);
        if (setting?.Level != WarningLevel.Error)
            return setting?.Level != WarningLevel.Ignore;
        QName code = QName.Of("x40", Namespaces.Product, warning.Kind!.Value.Name);
        var error = new ProcessingException(code, warning.Text, warning.Location) { IsCatchable = false };
        (report ?? throw error)(error);
        return false;
    }

    /// <summary>A logger that applies this policy, and passes on what is left.</summary>
    /// <param name="logger">The caller's, if there is one.</param>
    /// <param name="report">As for <see cref="Admits"/>.</param>
    public ILogger Filter(ILogger? logger, Action<ProcessingException>? report = null) =>
        new Filtered(this, logger, report);

    private sealed record Setting(Warning? Kind, WarningLevel Level, Region? Region);

    private sealed class Filtered(WarningPolicy policy, ILogger? next, Action<ProcessingException>? report) : ILogger
    {
        public bool IsEnabled(LogLevel logLevel) =>
            next?.IsEnabled(logLevel) == true || (logLevel == LogLevel.Warning && policy.HasErrors);

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => next?.BeginScope(state);

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter)
        {
            if (state is LogEntry { IsWarning: true } warning && !policy.Admits(warning, report))
                return;
            if (next?.IsEnabled(logLevel) == true)
                next.Log(logLevel, eventId, state, exception, formatter);
        }
    }
}

/// <summary>A part of a module.</summary>
/// <param name="Module">Its URI.</param>
/// <param name="Start">The first place in the part, or null for the start of the module.</param>
/// <param name="End">The first place after the part, or null for the end of the module.</param>
internal sealed record Region(string? Module, Location? Start, Location? End)
{
    public bool Contains(Location? place) => place is not null && place.Module == Module
        && (Start is null || !Precedes(place, Start)) && (End is null || Precedes(place, End));

    private static bool Precedes(Location first, Location second) =>
        first.Line < second.Line || (first.Line == second.Line && first.Column < second.Column);
}
