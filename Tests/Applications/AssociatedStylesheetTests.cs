using Tests.Resources;
using XPath.Core;
using Xslt.Compiler;

namespace Tests.Applications;

public sealed class AssociatedStylesheetTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("<?xml-stylesheet type='text/xsl' href='a&amp;b.xsl'?>", "file")]
    [InlineData("<?xml-stylesheet type='text/css' href='a.css'?><?xml-stylesheet href=\"a&amp;b.xsl\"?>", "file")]
    [InlineData("<?xml-stylesheet href='#own' alternate='yes'?><?xml-stylesheet href='a&amp;b.xsl'?>", "file")]
    [InlineData("<?xml-stylesheet type='application/xslt+xml' href='#own'?>", "embedded")]
    public void ADocumentStandsForTheStylesheetThatItNames(string instructions, string expected) =>
        Assert.Equal(expected, Run(instructions));

    [Theory]
    [InlineData("<?xml-stylesheet href='#other'?>", "XTSE0165")]
    [InlineData("<?xml-stylesheet href='none.xsl'?>", "XTSE0165")]
    [InlineData("<?xml-stylesheet href=none.xsl?>", "XTSE0165")]
    public void NamingNoStylesheetIsAnError(string instructions, string code) =>
        Assert.Equal(code, Sheet.Error(() => Run(instructions)));

    [Fact]
    public void ADocumentThatIsGivenAsAStylesheetRunsNoCode()
    {
        Run("<?xml-stylesheet href='a&amp;b.xsl'?>");
        Assert.Throws<CompilationException>(() => XsltCompiler.CompileFile(_folder.PathOf("in/doc.xml")));
    }

    private string Run(string instructions)
    {
        _folder.Write("in/a&b.xsl", Sheet.Wrap("<xsl:template match='/'>file</xsl:template>"));
        string embedded = Sheet.Wrap("<xsl:template match='/'>embedded</xsl:template>")
            .Replace("<xsl:stylesheet ", "<xsl:stylesheet id='own' ");
        string path = _folder.Write("in/doc.xml", $"{instructions}<r>{embedded}</r>");
        return XsltCompiler.CompileAssociated(Source.FromFile(path)).TransformToString(Source.FromFile(path));
    }
}
