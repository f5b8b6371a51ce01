using Benchmarks.Inputs;

namespace Benchmarks;

/// <summary>The workloads that users bring, with generated inputs in a folder that is deleted afterwards.</summary>
/// <param name="docBook">The path of <c>html/docbook.xsl</c>, or null to leave that workload out.</param>
/// <param name="validator">The path of the EN 16931 validator for UBL, or null to leave those out.</param>
internal sealed class EverydayWork(string? docBook, string? validator) : IDisposable
{
    private const int Records = 100_000;
    private const string IsSorted = "deep-equal(*/*/string(@customer), sort(*/*/string(@customer)))";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("xslt40-");

    /// <summary>The path of xslTNG's <c>docbook.xsl</c>, or null to leave those workloads out.</summary>
    public string? XslTng { get; init; }

    public bool HasDocBook => docBook is not null;

    public bool HasValidator => validator is not null;

    public static string Own(string name) =>
        Path.Join(AppContext.BaseDirectory, "Stylesheets", "workloads", name + ".xsl");

    /// <summary>The workloads, with their inputs cut down by a divisor.</summary>
    public IEnumerable<Workload> All(int divisor = 1)
    {
        int records = Records / divisor;
        string orders = Write($"orders-{records}.xml", Orders.Xml(records));
        yield return new("grouping", "3.0", Own("grouping"), orders, $"sum(//@orders) = {records}");
        yield return new(
            "sorting", "1.0", Own("sorting"), orders, $"count(*/order) = {records} and {IsSorted}");
        yield return new("map-fold", "3.0", Own("map-fold"), orders, "count(*/sku) = 1800");
        yield return new("recursion", "3.0", Own("recursion"), orders, "*/order[13]/@fibonacci = 233");
        yield return new(
            "json-copy", "4.0", Own("json-copy"), Write($"orders-{records}.json", Orders.Json(records)),
            "parse-json(string(.))?1?customer?town");
        yield return Identity(100_000_000 / divisor);
        if (HasDocBook)
            yield return DocBook(100 / divisor);
        if (XslTng is not null)
        {
            int rows = 1000 / divisor;
            string table = Write($"table-{rows}.xml", Article.Table(rows));
            yield return new("xsltng-table", "3.0", XslTng, table, $"count(//*:td) = 5 * {rows}");
            yield return new("xsltng-small", "3.0", XslTng, Write("note.xml", Article.Version5(2)), "count(//*:pre) = 2");
        }
        if (HasValidator)
        {
            yield return Validation("invoice-small", Math.Max(10 / divisor, 1));
            yield return Validation("invoice-large", 5000 / divisor);
        }
    }

    public Workload Identity(int bytes)
    {
        int count = bytes / Orders.Size;
        return new(
            "identity",
            "1.0",
            Own("identity"),
            Write($"orders-{count}.xml", Orders.Xml(count)),
            $"count(*/order) = {count}");
    }

    public Workload DocBook(int sections) =>
        new(
            "docbook",
            "1.0",
            docBook!,
            Write($"article-{sections}.xml", Article.Xml(sections)),
            $"count(//*:pre) = {sections}");

    public Workload Validation(string name, int lines) => new(
        name,
        "2.0",
        validator!,
        Write($"invoice-{lines}.xml", Invoice.Xml(lines)),
        $"count(//*:fired-rule) > {lines} and empty(//*:failed-assert)");

    /// <summary>Writes a file in the folder, and returns its path.</summary>
    public string Write(string name, IEnumerable<string> lines)
    {
        string path = Path.Join(_folder.FullName, name);
        File.WriteAllLines(path, lines);
        return path;
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
