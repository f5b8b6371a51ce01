namespace XPath.Core.Diagnostics;

/// <summary>
/// The kinds of warning. Users know each by its name in lower case with hyphens, as in <c>unused-variable</c>, so no
/// member is ever renamed or removed. <c>docs/authoring.md</c> has a row for each.
/// </summary>
internal enum Warning
{
    // When a stylesheet is compiled
    MistypedNamespace,
    MisspelledMode,
    MissingQuotes,
    MissingBraces,
    SuspectExpression,
    UnionPriority,
    UnsupportedEncoding,
    StreamingFallback,
    StrayMarkup,
    DeferredError,

    // When it runs
    DefaultNamespace,
    WrongNamespace,
    MisspelledName,
    IdleRule,
    NoMatch,
    MultipleMatch,
    UnknownParameter,
    SwappedArguments,
    MissingDocument,
    SkippedDtd,
    IncludeFallback,
    UnknownTimezone,
    InvalidExpression,

    // Of schemas and Schematron rules
    FaultySchema,
    MissingSchema,
    LooseScope,
    IdleSchematron,

    /// <summary>This and those after it are looked for only on request, as by <c>xslt40 check</c>.</summary>
    UnusedVariable,
    UnusedFunction,
    UnusedTemplate,
    UnusedMode,
    EmptyMode,
    HiddenRule,
    UndeclaredParameter,
    AlwaysTrue,
}

/// <summary>The names by which users know the warnings.</summary>
internal static class WarningNames
{
    /// <summary>Stands for every warning that is not named itself.</summary>
    public const string All = "all";

    /// <summary>The warning of a name, or null for <see cref="All"/>.</summary>
    /// <param name="name">What the user wrote.</param>
    /// <param name="refuse">Makes the exception for a name that is unknown, from its message.</param>
    public static Warning? Parse(string name, Func<string, Exception> refuse)
    {
        Warning[] kinds = Enum.GetValues<Warning>();
        string[] names = Array.ConvertAll(kinds, kind => kind.Name);
        if (Array.IndexOf(names, name) is >= 0 and int index)
            return kinds[index];
        if (name == All)
            return null;
        string? meant = Spelling.Nearest(name, [All, .. names], known => known)
            ?? Array.Find(names, known => known.Contains(name, StringComparison.OrdinalIgnoreCase));
        string hint = meant is null ? $"The names are {All}, {string.Join(", ", names)}" : $"Did you mean {meant}?";
        throw refuse($"There is no warning named \"{name}\". {hint}");
    }

    extension(Warning kind)
    {
        public string Name => Spelling.Hyphenated(kind.ToString());

        /// <summary>Whether it is looked for only on request.</summary>
        public bool IsCheck => kind >= Warning.UnusedVariable;
    }
}
