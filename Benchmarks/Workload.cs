namespace Benchmarks;

/// <summary>
/// A row of a <c>cases.tsv</c>: name, XSLT version, stylesheet, source or <c>-</c>, and an XPath assertion.
/// </summary>
/// <param name="Name">Its name.</param>
/// <param name="Version">The version of XSLT that it needs.</param>
/// <param name="Stylesheet">The path of the stylesheet.</param>
/// <param name="Source">The path of the source, or null to call <see cref="InitialTemplate"/>.</param>
/// <param name="Assertion">What must be true of the result, read as a document.</param>
internal sealed record Workload(string Name, string Version, string Stylesheet, string? Source, string Assertion)
{
    /// <summary>The template that a workload with no source starts at, as an EQName.</summary>
    public string InitialTemplate { get; init; } = "Q{}main";

    /// <summary>The value of the stylesheet's parameter <c>n</c>, if it has one.</summary>
    public long? Size { get; init; }

    public static IEnumerable<Workload> ReadAll(string path)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        return File.ReadLines(path).Skip(1).Where(line => line.Length > 0).Select(line => line.Split('\t')).Select(row =>
            new Workload(
                row[0], row[1], Path.Join(folder, row[2]), row[3] == "-" ? null : Path.Join(folder, row[3]), row[4]));
    }
}
