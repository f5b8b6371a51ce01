namespace XPath.Core.Text.Dates;

/// <summary>The host's local time. .NET takes UTC, without a word, for a <c>TZ</c> that it cannot read.</summary>
internal static class LocalTime
{
    /// <param name="clock">Gives the time, and the zone unless it is the system's.</param>
    /// <param name="warn">Is told of a zone that is unknown.</param>
    public static DateTimeOffset Now(TimeProvider clock, Action<string> warn)
    {
        DateTimeOffset now = clock.GetLocalNow();
        string? zone = OperatingSystem.IsWindows() ? null : Environment.GetEnvironmentVariable("TZ")?.TrimStart(':');
        bool isRead = clock.LocalTimeZone != TimeZoneInfo.Local || clock.LocalTimeZone.Id != "UTC"
            || zone is null or "" or "UTC" or "Etc/UTC" or "GMT" || File.Exists(zone);
        if (isRead)
            return now;
        if (PosixZone.OffsetAt(zone!, now.UtcDateTime) is TimeSpan offset)
            return now.ToOffset(offset);
        if (!TimeZoneInfo.TryFindSystemTimeZoneById(zone!, out _))
            warn($"The timezone TZ={zone} is unknown, so UTC is used. Correct it, or install tzdata");
        return now;
    }
}
