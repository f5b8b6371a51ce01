using System.IO.Compression;
using Tests.Cli;
using Tests.Resources;
using XPath.Core;
using Xslt.Compiler;
using Xslt.Compiler.Packages;
using static Tests.Packages.Libraries;

namespace Tests.Packages;

public sealed class UsePackageTests : IDisposable
{
    private const string Settings = """
        <xsl:param name="s" static="yes" select="'s'"/><xsl:param name="p" as="xs:double" select="0"/>
        <xsl:variable name="show" visibility="public" _select="'{$s}' || $p"/>
        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("1", "1.0 1.0.0", "1.0.1 1-rc")]
    [InlineData("1.3.*", "1.3 1.3.10.2 1.3-beta", "1 1.4 1.30")]
    [InlineData("1.3-beta+", "1.3-beta 1.3-gamma 1.3 8", "1.3-alpha 1.2")]
    [InlineData("to 3.3.*", "0 3.3.99", "3.4-beta 10")]
    [InlineData("2 to 4, 9.5", "2 4-rc 4.0 9.5", "2-rc 4.0.1 9")]
    public void ARangeIncludesItsVersions(string range, string inside, string outside)
    {
        Assert.All(inside.Split(' '), version => Assert.True(Includes(version)));
        Assert.All(outside.Split(' '), version => Assert.False(Includes(version)));

        bool Includes(string version) => VersionRange.Parse(range).Includes(PackageVersion.Parse(version));
    }

    [Theory]
    [InlineData("")]
    [InlineData("1.")]
    [InlineData("1 to")]
    [InlineData("1,,2")]
    [InlineData("1-2")]
    public void ABadRangeIsRefused(string range) => Assert.Null(VersionRange.Parse(range));

    [Fact]
    public void TheHighestVersionThatFitsIsTaken()
    {
        XsltPackage[] all = [Release("1.9"), Release("1.10"), Release("2")];
        Assert.Equal(("urn:v", "1.10"), (all[1].Name, all[1].Version));
        Assert.Equal("1.10", Run("""<xsl:use-package name="urn:v" package-version="1.*"/>""", "{$v}", all));
        ProcessingException error = Assert.Single(Assert.Throws<CompilationException>(() =>
            Run("""<xsl:use-package name="urn:v" package-version="3+"/>""", "{$v}", all)).Errors);
        Assert.Contains("There is version 1.10", error.Description);

        static XsltPackage Release(string release) => XsltCompiler.CompilePackage(Source.FromString(
            PackageText("urn:v", $"""<xsl:variable name="v" select="'{release}'" visibility="public"/>""", release)));
    }

    [Fact]
    public void ParametersAreSuppliedForOneUseOnly()
    {
        XsltPackage library = Compile("urn:lib", Settings);
        string use = Use("urn:lib", """
            <xsl:with-param name="s" select="$t"/><xsl:with-param name="p" select="$n"/><xsl:with-param name="x"/>
            """);
        string own = """<xsl:variable name="t" static="yes" select="'t'"/><xsl:variable name="n" select="1000000"/>""";
        Assert.Equal("t1.0E6", Run(own + use, "{$show}", library));
        Assert.Equal("s0", Run(Use("urn:lib"), "{$show}", library));
        Assert.Equal("XTSE3012", Sheet.Error(() =>
            Run(own + Use("urn:lib", """<xsl:with-param name="s" select="$n"/>"""), "", library)));
    }

    [Fact]
    public void AStaticParameterThatIsBoundStaysBound()
    {
        var options = new CompileOptions { StaticParameters = { ["s"] = "x" } };
        XsltPackage library = XsltCompiler.CompilePackage(Source.FromString(PackageText("urn:lib", Settings)), options);
        options.StaticParameters["s"] = "y";
        Assert.Equal("x0", Run(Use("urn:lib", """<xsl:with-param name="s" select="'x'"/>"""), "{$show}", library));
        Assert.Equal("XTSE3013", Sheet.Error(() =>
            Run(Use("urn:lib", """<xsl:with-param name="s" select="'y'"/>"""), "", library)));
    }

    [Fact]
    public void AParameterIsPublicOnlyBeforeVersion4()
    {
        Assert.Equal("0", Read("3.0"));
        Assert.Equal("XPST0008", Sheet.Error(() => Read("4.0")));

        static string Read(string version)
        {
            XsltPackage library =
                XsltCompiler.CompilePackage(Source.FromString(PackageText("urn:lib", Settings, "1", version)));
            Source main = Source.FromString(MainText(Use("urn:lib"), "{$p}", version));
            return XsltCompiler.Compile(main, With(library)).TransformToString(null);
        }
    }

    [Fact]
    public void ALibraryHasNoGlobalContextItem()
    {
        XsltPackage library = Compile("urn:lib", """<xsl:variable name="v" select="." visibility="public"/>""");
        Assert.Equal("XPDY0002", Sheet.Error(() => Link(Use("urn:lib"), "{$v}", library)
            .TransformToString(Source.FromString("<a/>"), new() { InitialTemplate = "xsl:initial-template" })));
    }

    [Fact]
    public void APackageIsReadFromAnArchiveWithItsModules()
    {
        using (ZipArchive zip = ZipFile.Open(_folder.PathOf("in/lib.zip"), ZipArchiveMode.Create))
        {
            string manifest = PackageText("urn:lib", """<xsl:include href="../parts/a b.xsl"/>""");
            zip.CreateEntryFromFile(_folder.Write("1", manifest), "lib/package.xsl");
            zip.CreateEntryFromFile(_folder.Write("2", Sheet.Wrap(Settings)), "parts/a b.xsl");
        }
        Assert.Equal("s0", RunWithLocations("""
            <xsl:package-location href="lib.zip" path-in-archive="none.xsl"/>
            <xsl:package-location href="jar:lib.zip!/ignored" path-in-archive="lib/package.xsl" is-priority="no"/>
            """));
    }

    [Theory]
    [InlineData("XTSE3000", "href='none.xsl'")]
    [InlineData("XTSE3000", "href='../outside.xsl'")]
    [InlineData("XTSE3000", "href='text.xsl' path-in-archive='a.xsl'")]
    [InlineData("XTSE3002", "href='text.xsl'")]
    [InlineData("XTSE3002", "href='other.xsl' format='binary'")]
    [InlineData("XTSE3003", "href='other.xsl'")]
    [InlineData("XTSE3004", "href='a.tar' path-in-archive='a.xsl' archive-type='tar'")]
    [InlineData("XTSE3005", "href='cycle.xsl'")]
    public void ABadLocationHasItsError(string code, string attributes)
    {
        _folder.Write("outside.xsl", PackageText("urn:lib", Settings));
        _folder.Write("in/text.xsl", "no XML");
        _folder.Write("in/other.xsl", PackageText("urn:other", ""));
        string itself = Use("urn:lib", "<xsl:package-location href='cycle.xsl'/>");
        _folder.Write("in/cycle.xsl", PackageText("urn:lib", itself));
        Assert.Equal(code, Sheet.Error(() => RunWithLocations($"<xsl:package-location {attributes}/>")));
    }

    [Fact]
    public void TheToolTakesPackagesInAnyOrder()
    {
        const string Again = """<xsl:accept component="variable" names="show" visibility="public"/>""";
        string outer = _folder.Write("a/outer.xsl", PackageText("urn:outer", Use("urn:lib", Again)));
        string inner = _folder.Write("b/lib.xsl", PackageText("urn:lib", """<xsl:include href="part.xsl"/>"""));
        _folder.Write("b/part.xsl", Sheet.Wrap(Settings));
        string main = _folder.Write("in/main.xsl", MainText(Use("urn:outer"), "{$show}"));
        Assert.Equal(
            (0, "s7", ""), ToolFolder.Invoke("", main, "--package", outer, "--package", inner, "-p", "p=7", "--sandbox"));
    }

    private string RunWithLocations(string locations) => XsltCompiler
        .CompileFile(_folder.Write("in/main.xsl", MainText(Use("urn:lib", locations), "{$show}")))
        .TransformToString(null);
}
