namespace Xslt.Cli.Shell;

/// <summary>The standard streams. Results go to the output, and all else to the error stream.</summary>
/// <param name="Input">Standard input.</param>
/// <param name="Output">Standard output.</param>
/// <param name="Error">Standard error.</param>
/// <param name="IsInteractive">Whether a person reads the output.</param>
internal sealed record Terminal(Stream Input, Stream Output, TextWriter Error, bool IsInteractive = false)
{
    /// <summary>Whether the error stream is a terminal, on which a line can be written over.</summary>
    public bool CanRedraw { get; init; }

    public bool UsesColor { get; init; }

    /// <summary>Ends <c>--watch</c>, where no signal does.</summary>
    public CancellationToken Closing { get; init; }
}
