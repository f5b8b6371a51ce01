namespace Tests.Cli;

public class ExampleTests
{
    private static readonly string Examples = Path.Join(AppContext.BaseDirectory, "examples");

    public static TheoryData<string> Names =>
    [
        .. Directory.GetFiles(Examples, "expected.*", SearchOption.AllDirectories)
            .Select(file => Directory.GetParent(file).Name),
    ];

    /// <summary>
    /// Each folder has a stylesheet, an input, perhaps its schema, and the result as <c>expected.*</c>.
    /// </summary>
    [Theory]
    [MemberData(nameof(Names))]
    public void GivesItsExpectedResult(string name)
    {
        string[] files = Directory.GetFiles(Path.Join(Examples, name));
        string stylesheet = files.Single(file => Path.GetExtension(file) == ".xsl");
        string expected = files.Single(file => Path.GetFileNameWithoutExtension(file) == "expected");
        string[] schemas = [.. files.Where(file => Path.GetExtension(file) == ".xsd")];
        string input = files.Except([stylesheet, expected, .. schemas]).Single();
        string[] options = schemas is [] ? [] : ["--validate", "strict"];

        (int code, string output, string error) = ToolFolder.Invoke("", [stylesheet, input, .. options]);

        Assert.Equal((0, ""), (code, error));
        Assert.Equal(File.ReadAllText(expected), output);
    }
}
