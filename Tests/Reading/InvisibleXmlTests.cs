namespace Tests.Reading;

public class InvisibleXmlTests
{
    [Theory]
    [InlineData("""sum: @a, -"+", b. a: d. b: d. -d: ["0"-"9"]+.""", "12+3", """<sum a="12"><b>3</b></sum>""")]
    [InlineData("""list: item++-",". item: [L]+.""", "a,βγ", "<list><item>a</item><item>βγ</item></list>")]
    [InlineData("""e: e, "-", n; n. n: "1".""", "1-1", "<e><e><n>1</n></e>-<n>1</n></e>")]
    [InlineData("""s: "a"?, +"!", ~["a"]*. {a comment}""", "bc", "<s>!bc</s>")]
    [InlineData("""s: #1F600, e. e: .""", "😀", "<s>😀<e/></s>")]
    public void AGrammarShapesItsParseTree(string grammar, string input, string xml) =>
        Assert.Equal(xml, Query.Text($"invisible-xml('{grammar}')('{input}')"));

    [Theory]
    [InlineData("""s: a; b. a: "x". b: "x".""", "x", "ambiguous")]
    [InlineData("""s: "x".""", "y", "failed")]
    public void TheRootTellsHowTheParseWent(string grammar, string input, string state) =>
        Assert.Equal(state, Query.Text($"string(invisible-xml('{grammar}')('{input}')/*/@*:state)"));

    [Fact]
    public void AFailedParseCanBeAnError() =>
        Assert.Equal("FOIX0002", Query.Error("""invisible-xml('s: "x".', { 'fail-on-error': true() })('y')"""));

    [Theory]
    [InlineData("s: t.")]
    [InlineData("s: \"x\"")]
    [InlineData("s: \"x\". s: \"y\".")]
    public void AFaultyGrammarIsAnError(string grammar) =>
        Assert.Equal("FOIX0001", Query.Error($"invisible-xml('{grammar}')"));
}
