namespace Xslt.Schematron;

/// <summary>A failed assertion, a successful report, or an error against a schema or against XML itself.</summary>
public sealed class Finding
{
    internal Finding(Severity severity, string text) => (Severity, Text) = (severity, text);

    /// <summary>What the severity, flag or role of the assertion or its rule says. The default is an error.</summary>
    public Severity Severity { get; }

    /// <summary>The <c>id</c> of the assertion if it has one, or the code of the error.</summary>
    public string? Id { get; internal init; }

    /// <summary>The message, on one line.</summary>
    public string Text { get; }

    /// <summary>An XPath expression that selects the node, where one is known.</summary>
    public string? Path { get; internal init; }

    /// <summary>The URI of the text that <see cref="Line"/> counts in, where it has one.</summary>
    public string? Module => Location?.Module;

    /// <summary>The line, counted from 1, or 0 where it is unknown.</summary>
    public int Line => Location?.Line ?? 0;

    /// <summary>The column, counted from 1, or 0 where it is unknown.</summary>
    public int Column => Location?.Column ?? 0;

    /// <summary>The <c>test</c> of the assertion.</summary>
    public string? Test { get; internal init; }

    /// <summary>The <c>flag</c> of the assertion, or else of its rule.</summary>
    public string? Flag { get; internal init; }

    /// <summary>The <c>role</c> of the assertion, or else of its rule.</summary>
    public string? Role { get; internal init; }

    /// <summary>The texts of the diagnostics that the assertion refers to.</summary>
    public IReadOnlyList<string> Diagnostics { get; internal init; } = [];

    internal Location? Location { get; init; }

    /// <summary>The severity and the id, as in <c>error BR-01</c>.</summary>
    internal string Label => Id is null ? SeverityName : $"{SeverityName} {Id}";

    internal string SeverityName => Severity switch
    {
        Severity.Error => "error",
        Severity.Warning => "warning",
        _ => "info",
    };

    /// <summary>The finding as <c>file:line:column: severity ID: text</c>.</summary>
    public override string ToString() => $"{(Location is null ? "" : $"{Location}: ")}{Label}: {Text}";

    internal static Finding Of(ProcessingException error, string? path = null) =>
        new(Severity.Error, error.Explanation) { Id = error.Name.DisplayCode, Location = error.Location, Path = path };
}
