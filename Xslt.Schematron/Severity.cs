namespace Xslt.Schematron;

/// <summary>How grave a <see cref="Finding"/> is. A graver one is greater.</summary>
public enum Severity
{
    /// <summary>Something to know. The document stays valid.</summary>
    Info,

    /// <summary>Something to look at. The document stays valid.</summary>
    Warning,

    /// <summary>The document is not valid.</summary>
    Error,
}
