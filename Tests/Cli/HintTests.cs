using XPath.Core;
using XPath.Core.Diagnostics;

namespace Tests.Cli;

/// <summary>The mistakes of a newcomer get a message that says what to write, and sound code gets none.</summary>
public class HintTests : ToolFolder
{
    private const string Json = """{ "orders": [{ "id": 1, "email": "a@x" }] }""";
    private const string AsJson = "<xsl:output method='json'/>";
    private const string CopyJson = $"{AsJson}<xsl:mode on-no-match='shallow-copy-all'/>";

    [Theory]
    [InlineData($"{CopyJson}<xsl:template match='email'/>", 0, "write { 'email' }")]
    [InlineData($"{CopyJson}<xsl:template match='~record(email)'/>", 0, "only records")]
    [InlineData($"{CopyJson}<xsl:template match='jnode(\"email\", .*)'/>", 0, "only JNodes")]
    [InlineData($"{AsJson}<xsl:template match='/'><xsl:apply-templates/></xsl:template>", 0, "match=\".\"")]
    [InlineData($"{AsJson}{CopyAll}<xsl:template match='{{\"email\"}}'/>", 0, "shallow-copy-all")]
    [InlineData("<xsl:template match='{\"orders\"}'><xsl:apply-templates select='?orders?*'/></xsl:template>"
        + "<xsl:template match='order'/>", 0, "only XML nodes")]
    [InlineData("<xsl:mode on-no-match='shallow-copy-all'/>", 1, "<xsl:output method=\"json\"/>")]
    [InlineData($"{CopyJson}<xsl:template match='{{\"email\"}}'>hidden</xsl:template>", 1, "xsl:map-entry")]
    [InlineData($"{CopyJson}<xsl:template match='record(email, *)'/>", 3, "{ 'id', * }")]
    [InlineData("<xsl:template match='type(xs:string)'/>", 3, "~xs:integer")]
    [InlineData("<xsl:template match='.'><xsl:record id='1'/></xsl:template>", 3, "Use xsl:map")]
    [InlineData("<xsl:template match='.'><xsl:sequence select='?orders?id'/></xsl:template>", 1, "put ?* before")]
    [InlineData("<xsl:template match='.'><xsl:sequence select='bin:hex(\"\")'/></xsl:template>", 3, "expath.org/ns/binary")]
    [InlineData("<xsl:template match='.'><xsl:map duplicates='use-last'/></xsl:template>", 1, "\"'use-last'\"")]
    [InlineData("<xsl:accumulator name='a' initial-value='()' streamable='yes'>"
        + "<xsl:accumulator-rule match='b' phase='end' select='.'/></xsl:accumulator>", 3, "capture=\"yes\"")]
    [InlineData("<xsl:template match='.'/><xsl:template match='a|b/c' mode='m'/>"
        + "<xsl:template match='a' mode='m' priority='0.25'/>", 0, "State a priority")]
    public void AMistakeGetsItsRemedyAndItsPlace(string declarations, int exitCode, string remedy)
    {
        (int code, _, string error) = Run(Stylesheet(declarations), Write("in.json", Json));
        Assert.Contains(remedy, error);
        Assert.Matches(@"sheet\.xsl:\d+:\d+: ", error);
        Assert.Equal(exitCode, code);
    }

    [Theory]
    [InlineData($"{CopyJson}<xsl:template match='{{\"email\"}}'/>")]
    [InlineData($"{CopyJson}<xsl:template match='~record(value)'/>")]
    [InlineData($"{AsJson}{CopyAll}")]
    [InlineData("<xsl:template match='~map(*)'><xsl:apply-templates select='parse-xml(\"&lt;a/>\")'/></xsl:template>"
        + "<xsl:template match='a'/>")]
    [InlineData("<xsl:template match='~map(*)'><xsl:apply-templates select='.//email'/></xsl:template>"
        + "<xsl:template match='jnode(\"email\", .*)'/>")]
    [InlineData("<xsl:template match='.'/><xsl:template match='a|b/c' mode='m'/>"
        + "<xsl:template match='d' mode='m' priority='0.25'/><xsl:template match='*' mode='m'/>")]
    public void SoundCodeGetsNoWarning(string declarations)
    {
        (int code, _, string error) = Run(Stylesheet(declarations), Write("in.json", Json));
        Assert.Equal((0, ""), (code, error));
    }

    [Fact]
    public void JsonLinesGetTheWarningOnce() => Assert.Equal(
        2,
        Run(Stylesheet("<xsl:template match='email'/>"), Write("in.jsonl", "{}\n{}\n")).Error.Split("warning").Length);

    [Theory]
    [InlineData("<xsl:stylesheet version='1.0' xmlns:xsl='https://www.w3.org/1999/XSL/Transform'/>", true)]
    [InlineData("<html xmlns:t='http://www.w3.org/1999/xsl/transform'/>", true)]
    [InlineData("<root xmlns='http://www.w3.org/1999/XSL/Format'/>", false)]
    public void AMistypedNamespaceIsNamed(string module, bool warns) => Assert.Equal(
        warns, RunOn("<a/>", Write("sheet.xsl", module), "-").Error.Contains("The namespace of XSLT is"));

    [Fact]
    public void EachEarlierFunctionLeadsToOneThatExists() => Assert.All(Hints.Functions, function =>
    {
        string call = $"{function.Earlier.Replace("fn:", "")}(1)";
        Assert.EndsWith(
            function.Today, Assert.Throws<CompilationException>(() => XPathQuery.Compile(call)).Errors[0].Message);
        Assert.True(XPathQuery.Compile($"exists((1 to 3) ! function-lookup(#{function.Today}, .))").Evaluate().As<bool>());
    });
}
