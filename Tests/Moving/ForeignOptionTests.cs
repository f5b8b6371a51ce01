using Tests.Cli;

namespace Tests.Moving;

/// <summary>The command lines of Saxon and xsltproc.</summary>
public class ForeignOptionTests : ToolFolder
{
    private const string Saxon = "-a -catalog -config -cr -diag -dtd -ea -expand -explain -export -ext -im -init -it -jit "
        + "-json -l -lib -license -m -nogo -now -ns -opt -or -outval -p -quit -r -relocate -repeat -sa -scmin -strip -T "
        + "-TB -TJ -TP -TPxsl -Tlevel -Tout -t -target -threads -traceout -tree -u -val -versionmsg -warnings -x -xi "
        + "-xmlversion -xsd -xsdversion -xsiloc -y";

    public ForeignOptionTests()
    {
        Write("main.xsl", Sheet.Wrap(
            "<xsl:param name='p'/><xsl:template match='/'><xsl:value-of select='concat($p, r, r/@unit)'/></xsl:template>",
            "1.0"));
        Write("in.xml", "<r>data</r>");
    }

    public static TheoryData<string> SaxonsOptions => [.. Saxon.Split(' ')];

    [Theory]
    [InlineData("-s:~/in.xml|-xsl:~/main.xsl|-opt:0|-versionmsg:off|-quit:off|-warnings:silent|-dtd:off|-l", "data")]
    [InlineData("-s:~/in.xml|~/main.xsl|p=1", "1data")]
    [InlineData("--nonet|--novalid|--maxdepth|5000|-maxvars|9|--huge|~/main.xsl|~/in.xml", "data")]
    [InlineData("-stringparam|p|file:///a|-xinclude|~/main.xsl|~/in.xml", "file:///adata")]
    [InlineData("--param|p|name(/*)|~/main.xsl|~/in.xml", "rdata")]
    [InlineData("--param|p|word|~/main.xsl|~/in.xml", "data")]
    [InlineData("-pp=1|~/main.xsl|~/in.xml", "1data")]
    [InlineData("--noout|~/main.xsl|~/in.xml", "")]
    public void TheyGiveTheirResults(string arguments, string expected) =>
        Assert.Equal((0, expected, ""), Run(arguments.Split('|')));

    [Theory]
    [MemberData(nameof(SaxonsOptions))]
    public void NoOptionOfSaxonIsSplitOrUnknown(string option)
    {
        (int code, string output, string error) = Run("-s:~/in.xml", "-xsl:~/main.xsl", $"{option}:odd");
        Assert.True(output == "data" || (code != 0 && error.Contains("odd")), error);
        Assert.DoesNotContain("There is no option", error);
    }

    [Theory]
    [InlineData("--nowrite")]
    [InlineData("-nomkdir")]
    [InlineData("--xincludestyle")]
    [InlineData("-outval:recover")]
    [InlineData("-ext:off")]
    public void WhatIsNotDoneIsRefusedByName(string option)
    {
        (int code, _, string error) = Run(option, "~/main.xsl", "~/in.xml");
        Assert.Equal(2, code);
        Assert.Contains($"option {option} is not supported", error);
    }

    [Fact]
    public void AShortOptionStillTakesAValueWithoutASpace()
    {
        Run("~/main.xsl", "~/in.xml", "-o~/out/a.txt");
        Run("~/main.xsl", "~/in.xml", "-output", "~/out/b.txt");
        Assert.Equal(["a.txt=data", "b.txt=data"], Files("out"));
    }

    [Fact]
    public void FilesCanBeNamedByUris()
    {
        string folder = new Uri(Root).AbsoluteUri;
        Assert.Equal(0, Run($"-xsl:{folder}/main.xsl", $"-s:{folder}/in.xml", $"-o:{folder}/out/a.txt").Code);
        Assert.Equal(["a.txt=data"], Files("out"));
    }

    [Fact]
    public void TheDtdCanBeFoundOnAPathOrLeftOut()
    {
        Write("dtds/r.dtd", "<!ATTLIST r unit CDATA 'kg'>");
        Write("in.xml", "<!DOCTYPE r SYSTEM 'r.dtd'><r>1</r>");
        Assert.Equal("1kg", Output("--path", "none dtds"));
        Assert.Equal("1", Output("--path", "dtds", "--novalid"));
        Assert.Equal("1", Output("--path", "dtds", "-expand:off"));

        string Output(params string[] options)
        {
            using System.Diagnostics.Process tool = Start(["main.xsl", "in.xml", .. options]);
            return tool.StandardOutput.ReadToEnd() + tool.StandardError.ReadToEnd();
        }
    }

    [Fact]
    public void TheClockTheEncodingAndWhitespaceCanBeSet()
    {
        string sheet = Stylesheet(
            "<xsl:template match='/'><xsl:value-of select='current-dateTime(), count(//text()), r'/></xsl:template>");
        File.WriteAllBytes(Path.Join(Root, "in.xml"), [.. "<r> <a>"u8, 0xE9, .. "</a> </r>"u8]);
        Assert.Equal(
            (0, "2020-02-03T04:05:06+01:00 1 é", ""),
            Run(sheet, "~/in.xml", "-now:2020-02-03T04:05:06+01:00", "-strip:all", "--encoding", "iso-8859-1"));
    }

    [Fact]
    public void SwappedArgumentsGetAWarning()
    {
        Assert.Contains("no XSLT in it, but the input ~/main.xsl has", Run("~/in.xml", "~/main.xsl").Error);
        Assert.Equal("", Run("~/in.xml", "~/in.xml").Error);
    }

    [Fact]
    public void AnExpressionTakesUndeclaredPrefixesFromEachInput()
    {
        Write("a.xml", "<r xmlns:b='urn:one' xmlns:map='urn:other'><b:id>1</b:id></r>");
        Write("b.xml", "<r xmlns:b='urn:two'><b:id>2</b:id></r>");
        Assert.Equal((0, "1\n2\n", ""), Run("xpath", "//b:id + map:size({})", "~/a.xml", "~/b.xml"));
        Assert.Contains("XPST0081", Run("xpath", "//c:id", "~/a.xml").Error);
    }
}
