using TestRunner.Catalogs;

namespace TestRunner.SchemaSuite;

/// <summary>
/// The W3C XML Schema test suite. A set is named by the path of its file, and a case by its group and its own name.
/// </summary>
internal sealed class XsdSuite(string path) : Suite
{
    private readonly XElement[] _sets = [.. CatalogFiles.Load(path).Children("testSetRef")];

    public static XName Href { get; } = XName.Get("href", "http://www.w3.org/1999/xlink");

    public override IEnumerable<string> SetNames => _sets.Select(set => set.Attribute(Href)!.Value);

    public static bool IsAt(string path) => CatalogFiles.Load(path).Name.LocalName == "testSuite";

    public override IEnumerable<RunnableCase> RunnableCasesOf(string setName) => CatalogFiles
        .Load(_sets.First(set => set.Attribute(Href)!.Value == setName).PathOf(Href.ToString()))
        .Children("testGroup")
        .SelectMany(group => new XsdGroup(group).Cases());
}
