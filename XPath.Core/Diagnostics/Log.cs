using Microsoft.Extensions.Logging;

namespace XPath.Core.Diagnostics;

/// <summary>Everything that the libraries write to an <see cref="ILogger"/>. A user's text is never a format.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Information, "{Text}")]
    public static partial void Trace(ILogger logger, string text);

    [LoggerMessage(2, LogLevel.Information, "{Text}")]
    public static partial void Message(ILogger logger, string text);

    [LoggerMessage(3, LogLevel.Warning, "{Location}: warning: {Text}")]
    public static partial void Warning(ILogger logger, Location? location, string text);
}
