using System.Xml;
using TestRunner.Catalogs;

namespace TestRunner.XmlSuite;

/// <summary>
/// The W3C XML conformance suite. Its catalog includes one file of cases for each set, as an external entity. A case's
/// files are found beside that file, since the catalog's own <c>xml:base</c> is wrong for one of them.
/// </summary>
internal sealed class XmlConformanceSuite : Suite
{
    private readonly ILookup<string, XElement> _sets;

    public XmlConformanceSuite(string path)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Parse,
            XmlResolver = XmlResolver.FileSystemResolver,
        };
        try
        {
            using var reader = XmlReader.Create(path, settings);
            var catalog = XDocument.Load(reader, LoadOptions.SetBaseUri);
            var home = new Uri(catalog.BaseUri);
            _sets = catalog.Descendants("TEST").ToLookup(test => SetOf(home, new Uri(test.BaseUri)));
        }
        catch (XmlException e)
        {
            throw new InvalidDataException($"{path} cannot be read: {e.Message}", e);
        }
    }

    public override IEnumerable<string> SetNames => _sets.Select(set => set.Key);

    public static bool IsAt(string path) => CatalogFiles.Load(path).Name == "TESTSUITE";

    public override IEnumerable<RunnableCase> RunnableCasesOf(string setName) =>
        _sets[setName].Select(test => new XmlCase(test)).Select(test => new RunnableCase(test.Name, test.Run));

    private static string SetOf(Uri catalog, Uri file) =>
        Path.ChangeExtension(catalog == file ? file.Segments[^1] : catalog.MakeRelativeUri(file).ToString(), null);
}
