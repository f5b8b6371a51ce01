using Xslt.Cli.Batches;
using Xslt.Schematron;

namespace Xslt.Cli.Findings;

/// <summary>What <c>validate</c> has to say of one input.</summary>
/// <param name="Input">The input.</param>
/// <param name="Findings">Its findings, or the error that stopped the check.</param>
/// <param name="IsChecked">Whether the check came to its end.</param>
internal sealed record Verdict(Input Input, IReadOnlyList<Finding> Findings, bool IsChecked)
{
    public string Name => Input.Path ?? "-";

    public bool IsValid => Findings.All(finding => finding.Severity != Severity.Error);
}
