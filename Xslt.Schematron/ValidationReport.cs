using Xslt.Schematron.Checking;
using Xslt.Schematron.Rules;

namespace Xslt.Schematron;

/// <summary>All that was found in one document.</summary>
public sealed class ValidationReport
{
    private readonly List<Outcome> _outcomes;

    internal ValidationReport(List<Outcome> outcomes)
    {
        _outcomes = outcomes;
        Findings = [.. outcomes.SelectMany(outcome => outcome.Findings)];
    }

    /// <summary>Whether no finding is an error.</summary>
    public bool IsValid => Findings.All(finding => finding.Severity != Severity.Error);

    /// <summary>Those of the schemas, and then those of the rules, pattern by pattern and in document order.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>The report as one document in the Schematron Validation Report Language.</summary>
    public XdmValue ToSvrl()
    {
        var svrl = new ReportWriter("svrl", Svrl.Namespace);
        svrl.Start("schematron-output");
        _outcomes.FindLast(outcome => outcome is not ErrorOutcome)?.WriteHeading(svrl);
        foreach (NamespaceBinding binding in _outcomes.SelectMany(outcome => outcome.Prefixes).Distinct())
            svrl.Start("ns-prefix-in-attribute-values").With("prefix", binding.Prefix).With("uri", binding.Uri).End();
        foreach (Outcome outcome in _outcomes)
            outcome.WritePatterns(svrl);
        svrl.End();
        return new XdmValue(svrl.Finish());
    }
}
