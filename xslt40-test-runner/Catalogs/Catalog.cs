using TestRunner.XPathSuite;
using TestRunner.XsltSuite;

namespace TestRunner.Catalogs;

/// <summary>
/// The catalog of a W3C suite. The XPath and XSLT formats agree on sets, cases and named environments. Catalogs are
/// read with .NET's parser, so that a fault in the product cannot change what is expected of it.
/// </summary>
internal sealed class Catalog : Suite
{
    private static readonly CatalogFormat[] Formats = [new XPathFormat(), new XsltFormat()];

    private readonly XElement _root;

    public Catalog(string path)
    {
        _root = CatalogFiles.Load(path);
        Format = Array.Find(Formats, format => _root.Name == format.Namespace + "catalog")
            ?? throw new InvalidDataException($"{path} is not a test catalog: its root element is {_root.Name}.");
    }

    public CatalogFormat Format { get; }

    public string? Version => _root.Optional("version");

    public override IEnumerable<string> SetNames => _root.Children("test-set").Select(set => set.Required("name"));

    public override IEnumerable<RunnableCase> RunnableCasesOf(string setName) =>
        CasesOf(setName).Select(test => new RunnableCase(test.Name, () => test.Run(Format)));

    /// <summary>Reads the file of a test set.</summary>
    public IEnumerable<TestCase> CasesOf(string setName)
    {
        XElement entry = _root.Children("test-set").First(set => set.Optional("name") == setName);
        XElement set = CatalogFiles.Load(entry.PathOf("file"));
        XElement[] inherited = [.. Dependencies.ElementsOf(set)];
        XElement[] environments = [.. set.Children("environment"), .. _root.Children("environment")];
        return set.Children("test-case").Select(element => new TestCase(element, inherited, environments));
    }
}
