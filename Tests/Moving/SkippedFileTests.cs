using Tests.Cli;

namespace Tests.Moving;

/// <summary>A run warns of each file that it goes without, and skips none that it can read.</summary>
public class SkippedFileTests : ToolFolder
{
    private const string Xi = "xmlns:xi='http://www.w3.org/2001/XInclude'";

    [Theory]
    [InlineData("<!DOCTYPE r SYSTEM '../r.dtd'><r/>", "r.dtd was skipped", "--trust-input")]
    [InlineData("<!DOCTYPE r SYSTEM 'gone.dtd'><r/>", "gone.dtd was skipped", "no such file")]
    [InlineData("<!DOCTYPE r SYSTEM 'http://localhost/r.dtd'><r/>", "r.dtd was skipped", "--catalog")]
    [InlineData("<!DOCTYPE r [<!ENTITY % p SYSTEM 'p.ent'>%p;]><r/>", "%p; was skipped", "p.ent")]
    [InlineData(
        $"<r {Xi}><xi:include href='../r.dtd' parse='text'><xi:fallback/></xi:include></r>",
        "fallback",
        "--trust-input")]
    public void AFileThatIsSkippedIsNamedOnceWithTheRemedy(string input, string what, string remedy)
    {
        Write("r.dtd", "");
        (int code, _, string error) = Run("xpath", "name(*)", Write("in/r.xml", input), "--xinclude");
        Assert.Equal(0, code);
        string warning = Assert.Single(error.Split('\n'), line => line.Contains("warning"));
        Assert.Contains(what, warning);
        Assert.Contains(remedy, warning);
    }

    [Fact]
    public void AnOpenDtdCountsTowardsTheInput()
    {
        string attributes = string.Concat(Enumerable.Range(0, 100).Select(i => $" attribute-{i} CDATA #IMPLIED"));
        string lists =
            string.Concat(Enumerable.Range(0, 4000).Select(i => $"<!ATTLIST element-{i} %common; a CDATA '{i}'>"));
        Write("big.dtd", $"<!ENTITY % common '{attributes}'>{lists}");
        Assert.Equal(
            (0, "7\n", ""), Run("xpath", "string(*/@a)", Write("in.xml", "<!DOCTYPE r SYSTEM 'big.dtd'><element-7/>")));
    }
}
