namespace XPath.Core;

/// <summary>How closely a stylesheet is held to the specifications, where other processors depart from them.</summary>
public enum Tolerance
{
    /// <summary>
    /// A stylesheet of version 1.0 gets the results of XSLT 1.0. Code below 4.0 gets Saxon's result in the few places
    /// where the specification has an error and published stylesheets rely on Saxon. Some faults in a schema are
    /// only warnings.
    /// </summary>
    Default,

    /// <summary>The specifications to the letter.</summary>
    Strict,

    /// <summary>
    /// As the default, and a warning in place of the errors that only some processors let pass: a missing
    /// <c>document()</c>, stray attributes and elements, and static errors in code that never runs.
    /// </summary>
    Lenient,
}
