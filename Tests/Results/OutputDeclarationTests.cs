using Tests.Resources;

namespace Tests.Results;

public sealed class OutputDeclarationTests : IDisposable
{
    private const string Maps = """
        <xsl:character-map name="inner">
          <xsl:output-character character="a" string="1"/><xsl:output-character character="b" string="2"/>
        </xsl:character-map>
        <xsl:character-map name="outer" use-character-maps="inner">
          <xsl:output-character character="b" string="&lt;"/>
        </xsl:character-map>
        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("<xsl:output use-character-maps='outer'/>", "<r>1<<s>c</s></r>")]
    [InlineData(
        "<xsl:output use-character-maps='outer'/><xsl:output use-character-maps='inner'/>", "<r>12<s>c</s></r>")]
    [InlineData("<xsl:output name='other' method='text'/>", "<r>ab<s>c</s></r>")]
    [InlineData("<xsl:output omit-xml-declaration=' true '/>", "<r>ab<s>c</s></r>")]
    [InlineData("<xsl:output parameter-document='missing.xml' method='text'/>", "abc")]
    [InlineData(
        "<xsl:output cdata-section-elements='r'/><xsl:output cdata-section-elements='s'/>",
        "<r><![CDATA[ab]]><s><![CDATA[c]]></s></r>")]
    public void DeclarationsAreMerged(string declarations, string expected) =>
        Assert.Equal(expected, _folder.Run("<r>ab<s>c</s></r>", Maps + declarations));

    [Fact]
    public void AParameterDocumentOverridesAttributes()
    {
        _folder.Write("in/p.xml", """
            <serialization-parameters xmlns="http://www.w3.org/2010/xslt-xquery-serialization">
              <method value="text"/>
            </serialization-parameters>
            """);
        Assert.Equal("b", _folder.Run("<a>b</a>", "<xsl:output parameter-document='p.xml' method='xml'/>"));
        Assert.Equal(
            "b", _folder.Run("<xsl:result-document parameter-document='p.xml'><a>b</a></xsl:result-document>"));
    }

    [Theory]
    [InlineData("<xsl:output indent='yes'/><xsl:output indent='no'/>", "XTSE1560")]
    [InlineData("<xsl:output method='pdf'/>", "XTSE1570")]
    [InlineData("<xsl:character-map name='m'/><xsl:character-map name='m'/>", "XTSE1580")]
    [InlineData("<xsl:output use-character-maps='m'/>", "XTSE1590")]
    [InlineData("<xsl:character-map name='m' use-character-maps='m'/>", "XTSE1600")]
    [InlineData(
        "<xsl:character-map name='m'><xsl:output-character character='ab' string=''/></xsl:character-map>", "XTSE0020")]
    [InlineData("<xsl:output parameter-document='../elsewhere.xml'/>", "SEPM0017")]
    [InlineData("<xsl:strip-space elements='a'/><xsl:preserve-space elements='Q{}a'/>", "XTSE0270")]
    public void FaultyDeclarationsAreStaticErrors(string declarations, string code) =>
        Assert.Equal(code, _folder.Failure("", declarations).Code.Name);

    [Fact]
    public void ACharacterMapIsAlsoAMap() => Assert.Equal(
        "1 2 true", _folder.Run("<xsl:sequence select='character-map(#inner)?*, empty(character-map(#none))'/>", Maps));

    [Theory]
    [InlineData("3.0", "map{1:Q{}a}")]
    [InlineData("4.0", "{1:#a}")]
    public void TheAdaptiveMethodKeepsItsEarlierSpellings(string version, string expected) => Assert.Equal(
        expected, _folder.Run("<xsl:sequence select='{1: #a}'/>", "<xsl:output method='adaptive'/>", version));

    [Theory]
    [InlineData("3.0", "<html></html>")]
    [InlineData("4.0", "<!DOCTYPE html><html></html>")]
    public void TheDefaultHtmlVersionFollowsTheStylesheet(string version, string expected) =>
        Assert.Equal(expected, _folder.Run("<html/>", "<xsl:output indent='no'/>", version).ReplaceLineEndings(""));

    [Fact]
    public void TheAdaptiveMethodWritesWhatTheEncodingLacks() => Assert.Equal(
        "<!--&#xE9;-->",
        _folder.Run("<xsl:comment>é</xsl:comment>", "<xsl:output method='adaptive' encoding='US-ASCII'/>"));
}
