using TestRunner;
using TestRunner.Catalogs;
using Tests.Resources;
using Tests.Schemas;

namespace Tests.Runner;

public class XsdSuiteTests
{
    [Theory]
    [InlineData("good", "good", "<expected validity='valid'/>", "Pass")]
    [InlineData("good", "bad", "<expected validity='valid'/>", "Fail")]
    [InlineData("good", "bad", "<expected validity='valid'/><expected validity='invalid' version='1.1'/>", "Pass")]
    [InlineData("good", "good", "<expected validity='invalid'/>", "Fail")]
    [InlineData("bad", "bad", "<expected validity='invalid'/>", "WrongError")]
    [InlineData("good", "missing", "<expected validity='invalid'/>", "WrongError")]
    [InlineData("good", "good", "<expected validity='invalid' version='1.0'/>", "Skip")]
    [InlineData("good", "good", "<expected validity='invalid'/><current status='queried'/>", "Skip")]
    public void JudgesACase(string schema, string instance, string expected, string status)
    {
        const string Links = "xmlns:x='http://www.w3.org/1999/xlink'";
        using var folder = new ScratchFolder();
        folder.Write("in/good.xsd", Xsd.Wrap("<xs:element name='a'/>"));
        folder.Write("in/bad.xsd", Xsd.Wrap("<xs:element/>"));
        folder.Write("in/good.xml", "<a/>");
        folder.Write("in/bad.xml", "<b/>");
        folder.Write("in/set.xml", $"""
            <testSet {Links}><testGroup name='g'>
              <schemaTest name='s'><schemaDocument x:href='{schema}.xsd'/><expected validity='valid'/></schemaTest>
              <instanceTest name='i'><instanceDocument x:href='{instance}.xml'/>{expected}</instanceTest>
            </testGroup></testSet>
            """);
        var suite =
            Suite.Open(folder.Write("suite.xml", $"<testSuite {Links}><testSetRef x:href='in/set.xml'/></testSuite>"));

        Assert.Equal(
            [("g/s", schema == "good" ? Status.Pass : Status.Fail), ("g/i", Enum.Parse<Status>(status))],
            suite.RunnableCasesOf(suite.SetNames.Single()).Select(test => (test.Name, test.Run().Status)));
    }
}
