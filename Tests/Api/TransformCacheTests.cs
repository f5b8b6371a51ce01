using Tests.Resources;
using XPath.Core;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Tests.Api;

/// <summary>What <c>fn:transform</c> compiles is kept for later runs, for as long as that cannot be noticed.</summary>
public sealed class TransformCacheTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly ListLogger _log = new();
    private readonly Stylesheet _main;

    public TransformCacheTests()
    {
        // The trace of a static expression shows each compilation.
        _folder.Write("in/stage.xsl", Sheet.Wrap("""
            <xsl:include href="../more/word.xsl"/>
            <xsl:param name="p" static="yes"/>
            <xsl:template name="xsl:initial-template" use-when="trace(true(), 'compiled')">
              <xsl:value-of select="$word, $p"/>
            </xsl:template>
            """));
        WriteWord("one");
        _main = XsltCompiler.CompileFile(_folder.Write("in/main.xsl", Sheet.Wrap(
            """
            <xsl:param name="p"/>
            <xsl:template name="xsl:initial-template" match="/">
              <xsl:sequence select="transform({ 'stylesheet-location': 'stage.xsl', 'static-params': { #p: $p } })?output"/>
            </xsl:template>
            """,
            "3.0")));
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void AStageIsCompiledOnceForEachValueOfItsStaticParameters()
    {
        Assert.Equal(["one 1", "one 1", "one 2", "one 1", "one 1"], [Run(1), Run(1), Run(2), Run(1), Run("1")]);
        Assert.Equal(3, _log.Lines.Count);
    }

    [Fact]
    public void AChangedModuleIsCompiledAgain()
    {
        Run(1);
        WriteWord("three");
        Assert.Equal("three 1", Run(1));
    }

    [Fact]
    public void ARunThatMayNotReadAModuleDoesNotGetItFromAnother()
    {
        var options = new TransformOptions { Parameters = { ["p"] = 1 } };
        Assert.Equal("one 1", _main.TransformToString(Source.FromFile(_folder.Write("more/a.xml", "<a/>")), options));
        Assert.Equal("XTSE0165", Sheet.Error(() => _main.TransformToString(null, options)));
    }

    private void WriteWord(string word) =>
        _folder.Write("more/word.xsl", Sheet.Wrap($"<xsl:variable name='word'>{word}</xsl:variable>"));

    private string Run(object value) => _main.TransformToString(
        null, new() { Resources = ResourcePolicy.LocalFiles, Logger = _log, Parameters = { ["p"] = value } });
}
