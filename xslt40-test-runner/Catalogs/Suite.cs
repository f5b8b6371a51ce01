using TestRunner.SchemaSuite;
using TestRunner.XmlSuite;

namespace TestRunner.Catalogs;

/// <summary>A case that is ready to run and judge itself.</summary>
internal sealed record RunnableCase(string Name, Func<Verdict> Run);

/// <summary>Named sets of cases, whatever the format of their catalog.</summary>
internal abstract class Suite
{
    public abstract IEnumerable<string> SetNames { get; }

    public static Suite Open(string path) => XmlConformanceSuite.IsAt(path) ? new XmlConformanceSuite(path)
        : XsdSuite.IsAt(path) ? new XsdSuite(path)
        : new Catalog(path);

    public abstract IEnumerable<RunnableCase> RunnableCasesOf(string setName);
}
