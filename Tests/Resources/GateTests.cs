using XPath.Core;
using XPath.Core.Diagnostics;
using XPath.Core.Resources;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Tests.Resources;

/// <summary>What the table of <see cref="AccessTests"/> leaves out.</summary>
public sealed class GateTests : IDisposable
{
    private const string Secret = "<a>secret</a>";

    private readonly ScratchFolder _folder = new();

    public GateTests()
    {
        _folder.Write("in/sub/open.xml", "<a>open</a>");
        _folder.Write("secret.xml", Secret);
        File.CreateSymbolicLink(_folder.PathOf("in/file-link.xml"), "../secret.xml");
        File.CreateSymbolicLink(_folder.PathOf("in/loop.xml"), "loop.xml");
        File.CreateSymbolicLink(_folder.PathOf("out/dangling.xml"), "../planted.xml");
        Directory.CreateSymbolicLink(_folder.PathOf("out/up"), "..");
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void AMissingFileIsRefusedLikeAnyOther() => Assert.Equal(
        _folder.Error("doc('../secret.xml')", ResourcePolicy.Default).Message,
        _folder.Error("doc('../absent.xml')", ResourcePolicy.Default).Message.Replace("absent", "secret"));

    [Fact]
    public void ALoopOfLinksIsAnError() =>
        Assert.Contains("symbolic links", _folder.Error("doc('loop.xml')", ResourcePolicy.Default).Message);

    [Theory]
    [InlineData("in/planted.xml")]
    [InlineData("out/up/planted.xml")]
    [InlineData("out/dangling.xml")]
    public void WritingStaysUnderTheDestination(string name)
    {
        ResourceGate gate = _folder.Gate(ResourcePolicy.Default);
        Assert.Null(gate.RefusalOf(_folder.UriOf("out/new/kept.xml"), isWritten: true));
        Assert.Throws<ProcessingException>(() => gate.PathToWrite(_folder.UriOf(name), ErrorCode.OutputFailed));
        Assert.Equal("io-error", _folder.Error($"file:write-text('~/{name}', 'x')", ResourcePolicy.Default).Code.Name);
        Assert.False(File.Exists(_folder.PathOf("planted.xml")) || File.Exists(_folder.PathOf("in/planted.xml")));
    }

    [Theory]
    [InlineData("file:copy('~/in', '~/out/copy')")]
    [InlineData("file:delete('~/out/up/secret.xml')")]
    [InlineData("file:temp-dir()")]
    [InlineData("file:create-temp-file('../', (), '~/out')")]
    public void NoFileFunctionReachesOutside(string query)
    {
        Assert.Contains("ResourcePolicy.LocalFiles", _folder.Error(query, ResourcePolicy.Default).Message);
        Assert.Equal(Secret, File.ReadAllText(_folder.PathOf("secret.xml")));
        Assert.False(File.Exists(_folder.PathOf("out/copy/file-link.xml")));
    }

    [Theory]
    [InlineData("environment-variable('PATH')")]
    [InlineData("available-environment-variables()")]
    public void OnlyLocalFilesShowsTheEnvironment(string expression)
    {
        Source sheet = Source.FromString(Sheet.Wrap($"""
            <xsl:variable name="early" static="yes" select="{expression}"/>
            <xsl:template name="xsl:initial-template">
              <xsl:variable name="untrusted" as="item()*">
                <xsl:evaluate xpath="&quot;{expression}&quot;" trusted="no"/>
              </xsl:variable>
              <xsl:value-of select="exists($early), exists({expression}), exists($untrusted),
                                    system-property('PATH') || system-property('user.home') != ''"/>
            </xsl:template>
            """));
        Assert.Equal("true true false false", Run(ResourcePolicy.LocalFiles));
        Assert.Equal("false false false false", Run(ResourcePolicy.Default));
        Assert.Equal("false false false false", Run(ResourcePolicy.None));

        string Run(ResourcePolicy policy) => XsltCompiler.Compile(sheet, new() { Resources = policy })
            .TransformToString(null, new() { Resources = policy });
    }

    [Fact]
    public void AMovedLinkDoesNotMoveTheAllowedFolders()
    {
        _folder.Write("out/sheets/a.xsl", "");
        var gate = new ResourceGate(ResourcePolicy.Default, [_folder.UriOf("out/sheets/a.xsl")], _folder.UriOf("out/"));
        Assert.Null(gate.RefusalOf(_folder.UriOf("out/sheets"), isWritten: true));
        Directory.Delete(_folder.PathOf("out/sheets"), recursive: true);
        Directory.Move(_folder.PathOf("out/up"), _folder.PathOf("out/sheets"));

        Assert.Contains("outside the folders", gate.RefusalOf(_folder.UriOf("secret.xml"), isWritten: false));
    }

    [Fact]
    public void TheResolverComesBeforeThePolicy() => Assert.Equal(
        "<given/>",
        _folder.Text(
            "doc('urn:a')",
            ResourcePolicy.None.WithResolver(uri => uri == "urn:a" ? Source.FromString("<given/>") : null)));

    [Fact]
    public void TheSchemaHintOfAStringIsNotTrusted()
    {
        _folder.Write("in/a.xsd", "<schema xmlns='http://www.w3.org/2001/XMLSchema'/>");
        Stylesheet sheet = XsltCompiler.CompileFile(_folder.Write("in/a.xsl", Sheet.Wrap("""
            <xsl:variable name="text"><![CDATA[<a xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
              xsi:noNamespaceSchemaLocation="a.xsd"/>]]></xsl:variable>
            <xsl:template name="xsl:initial-template">
              <xsl:sequence select="parse-xml($text, { 'xsd-validation': 'lax', 'use-xsi-schema-location': true() })"/>
            </xsl:template>
            """)));
        Assert.Contains("--trust-input", Assert.ThrowsAny<ProcessingException>(
            () => sheet.TransformToString(null, new() { Resources = ResourcePolicy.LocalFiles })).Message);
    }

    [Fact]
    public void AStringHasNoFolderOfItsOwn() =>
        Assert.Equal(
            "FODC0016",
            _folder.Error("parse-xml('<!DOCTYPE b [<!ENTITY e SYSTEM \"sub/open.xml\">]><b>&e;</b>')").Code.Name);

    [Fact]
    public void ADtdThatCannotBeHadIsSkippedAndNamed()
    {
        _folder.Write("in/plain.xml", "<!DOCTYPE a SYSTEM 'gone.dtd'><a/>");
        _folder.Write("in/needy.xml", "<!DOCTYPE a SYSTEM 'gone.dtd'><a>&e;</a>");

        Assert.Equal("<a/>", _folder.Text("doc('plain.xml')"));
        Assert.Contains("gone.dtd was skipped", _folder.Error("doc('needy.xml')").Message);
    }

    [Fact]
    public void OddFileNamesSurviveAsUris()
    {
        string path = _folder.Write("in/a b#c%20é?.XML", "<a/>");

        Assert.EndsWith("/in/a%20b%23c%2520%C3%A9%3F.XML", FileUris.FromPath(path));
        Assert.Equal(path, FileUris.ToPath(FileUris.FromPath(path)));
        Assert.Equal("<a/>", _folder.Text($"doc('{FileUris.FromPath(path)}')", ResourcePolicy.Default));
    }
}
