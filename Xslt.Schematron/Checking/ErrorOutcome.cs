namespace Xslt.Schematron.Checking;

/// <summary>Errors that come from no assertion. In SVRL they fail in a pattern of their own.</summary>
internal sealed class ErrorOutcome : Outcome
{
    public ErrorOutcome(List<Finding> findings) => Findings = findings;

    public override void WritePatterns(ReportWriter svrl)
    {
        svrl.Start("active-pattern").With("name", "XML and schemas").End();
        svrl.Start("fired-rule").With("context", "/").End();
        foreach (Finding finding in Findings)
        {
            svrl.Start("failed-assert").With("id", finding.Id).With("role", "error").With("test", "false()")
                .With("location", finding.Path ?? "/").Start("text").Text(finding.Text).End().End();
        }
    }
}
