using System.Security;
using TestRunner;

namespace Tests.Runner;

/// <summary>A catalog in the XPath format, in a temporary folder, and what the runner makes of it.</summary>
internal sealed class TestSuite : IDisposable
{
    private const string Namespace = "http://www.w3.org/2010/09/qt-fots-catalog";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("suite é #");

    public TestSuite(params (string Name, string Content)[] sets)
    {
        foreach ((string name, string content) in sets)
            Write($"{name}.xml", $"<test-set xmlns='{Namespace}' name='{name}'>{content}</test-set>");
        Write("shared.xml", "<shared/>");
        Catalog = Write("catalog.xml", $"""
            <catalog xmlns="{Namespace}" version="4.0">
              <environment name="shared"><source role="." file="shared.xml"/></environment>
              {string.Concat(sets.Select(set => $"<test-set name='{set.Name}' file='{set.Name}.xml'/>"))}
            </catalog>
            """);
    }

    public string Catalog { get; }

    public static string Case(string name, string test, string result, string before = "") =>
        $"<test-case name='{name}'>{before}<test>{SecurityElement.Escape(test)}</test>"
        + $"<result>{result}</result></test-case>";

    public string PathOf(string name) => Path.Combine(_folder.FullName, name);

    public string Write(string name, string content)
    {
        File.WriteAllText(PathOf(name), content);
        return PathOf(name);
    }

    /// <summary>The exit code, and the lines written to both streams.</summary>
    public (int Code, string[] Lines) Run(params string[] options)
    {
        using var output = new StringWriter();
        int code = Program.Run([Catalog, .. options], output, output);
        return (code, output.ToString().Split(output.NewLine, StringSplitOptions.RemoveEmptyEntries));
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
