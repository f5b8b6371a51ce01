using TestRunner.Assertions;

namespace TestRunner.Catalogs;

/// <summary>What differs between the catalog formats: how a case is run, and the details of the report.</summary>
internal abstract class CatalogFormat
{
    public abstract XNamespace Namespace { get; }

    /// <summary>Runs a case that applies, and judges it. The outcome need only be valid while it is judged.</summary>
    public abstract Verdict Run(TestCase test, Func<Outcome, Verdict> judge);

    /// <summary>The root of a submission, with all that comes before the test sets.</summary>
    public abstract XElement StartReport(string productVersion, string? suiteVersion, DateOnly date);
}
