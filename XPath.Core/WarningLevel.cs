namespace XPath.Core;

/// <summary>What becomes of a warning.</summary>
public enum WarningLevel
{
    /// <summary>It goes to the logger.</summary>
    Warn,

    /// <summary>It is dropped.</summary>
    Ignore,

    /// <summary>It is an error, whose code has the name of the warning. No stylesheet can catch it.</summary>
    Error,
}
