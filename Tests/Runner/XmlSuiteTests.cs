using TestRunner;
using TestRunner.Catalogs;
using Tests.Resources;

namespace Tests.Runner;

public class XmlSuiteTests
{
    [Theory]
    [InlineData("TYPE='valid' URI='good.xml' OUTPUT='canonical.xml'", "Pass")]
    [InlineData("TYPE='valid' URI='good.xml' OUTPUT='good.xml'", "Fail")]
    [InlineData("TYPE='invalid' URI='bad.xml'", "Fail")]
    [InlineData("TYPE='not-wf' URI='bad.xml'", "Pass")]
    [InlineData("TYPE='not-wf' URI='good.xml'", "Fail")]
    [InlineData("TYPE='not-wf' URI='missing.xml'", "Fail")]
    [InlineData("TYPE='not-wf' URI='good.xml' EDITION='1 2 3 4'", "Skip")]
    public void JudgesACase(string attributes, string status)
    {
        using var folder = new ScratchFolder();
        folder.Write("in/good.xml", "<a c='\"' b='1'/>");
        folder.Write("in/canonical.xml", "<a b=\"1\" c=\"&quot;\"></a>");
        folder.Write("in/bad.xml", "<a>");
        folder.Write("in/set.xml", $"<TESTCASES><TEST ID='one' {attributes}/></TESTCASES>");
        var suite = Suite.Open(folder.Write(
            "catalog.xml", "<!DOCTYPE TESTSUITE [<!ENTITY set SYSTEM 'in/set.xml'>]><TESTSUITE>&set;</TESTSUITE>"));

        Assert.Equal(["in/set"], suite.SetNames);
        Assert.Equal(Enum.Parse<Status>(status), suite.RunnableCasesOf("in/set").Single().Run().Status);
    }
}
