using System.Globalization;
using TestRunner.Assertions;
using TestRunner.Catalogs;

namespace TestRunner.XPathSuite;

/// <summary>The catalog format of the XPath and XQuery suite.</summary>
internal sealed class XPathFormat : CatalogFormat
{
    private static readonly XNamespace Results = "http://www.w3.org/2012/08/qt-fots-results";

    public override XNamespace Namespace { get; } = "http://www.w3.org/2010/09/qt-fots-catalog";

    public override Verdict Run(TestCase test, Func<Outcome, Verdict> judge)
    {
        XElement expression = test.Element.Children("test").ToArray() is [var only]
            ? only
            : throw new InvalidDataException("The case does not have exactly one test.");
        using var environment = new XPathEnvironment(test, expression);
        return judge(new XPathOutcome(environment, expression.Content()));
    }

    public override XElement StartReport(string productVersion, string? suiteVersion, DateOnly date) => new(
        Results + "test-suite-result",
        new XElement(
            Results + "submission",
            new XAttribute("anonymous", false),
            new XElement(
                Results + "test-run",
                new XAttribute("test-suite-version", suiteVersion ?? ""),
                new XAttribute("date-run", date.ToString("o", CultureInfo.InvariantCulture)))),
        new XElement(
            Results + "product",
            new XAttribute("vendor", "Xslt40 contributors"),
            new XAttribute("name", "Xslt40"),
            new XAttribute("version", productVersion),
            new XAttribute("released", true),
            new XAttribute("open-source", true),
            new XAttribute("language", "XP40")));
}
