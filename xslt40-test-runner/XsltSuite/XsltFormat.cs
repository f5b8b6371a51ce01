using System.Globalization;
using TestRunner.Assertions;
using TestRunner.Catalogs;

namespace TestRunner.XsltSuite;

/// <summary>The catalog format of the XSLT suite.</summary>
internal sealed class XsltFormat : CatalogFormat
{
    private static readonly XNamespace Results = "http://www.w3.org/2012/11/xslt30-test-results";

    public override XNamespace Namespace { get; } = "http://www.w3.org/2012/10/xslt-test-catalog";

    public override Verdict Run(TestCase test, Func<Outcome, Verdict> judge) =>
        judge(new XsltOutcome(new XsltCase(test)));

    public override XElement StartReport(string productVersion, string? suiteVersion, DateOnly date) => new(
        Results + "test-suite-result",
        new XElement(
            Results + "implementation",
            new XAttribute("name", "Xslt40"),
            new XAttribute("version", productVersion),
            new XElement(Results + "organization", new XAttribute("name", "Xslt40 contributors"))),
        new XElement(
            Results + "test-run",
            new XAttribute("dateRun", date.ToString("o", CultureInfo.InvariantCulture)),
            new XAttribute("testsuiteVersion", suiteVersion ?? "")));
}
