using TestRunner.Catalogs;

namespace TestRunner.Reporting;

/// <summary>Writes results in the format in which they are submitted to the maintainers of a suite.</summary>
internal static class SubmissionReport
{
    public static void Write(string path, Catalog catalog, CaseResult[] results)
    {
        string version = typeof(ProcessingException).Assembly.GetName().Version!.ToString(3);
        XElement root = catalog.Format.StartReport(version, catalog.Version, DateOnly.FromDateTime(DateTime.Now));
        XNamespace space = root.Name.Namespace;
        foreach (IGrouping<string, CaseResult> set in results.GroupBy(result => result.Set))
        {
            root.Add(new XElement(
                space + "test-set", new XAttribute("name", set.Key), set.Select(result => ToElement(result, space))));
        }
        using FileStream file = File.Create(path);
        root.Save(file);
    }

    private static XElement ToElement(CaseResult result, XNamespace space) => new(
        space + "test-case",
        new XAttribute("name", result.Case),
        new XAttribute("result", result.Verdict.Status switch
        {
            Status.Pass => "pass",
            Status.WrongError => "wrongError",
            Status.Skip => "n/a",
            _ => "fail",
        }),
        result.Verdict.Detail.Length == 0 ? null : new XAttribute("comment", result.Verdict.Detail));
}
