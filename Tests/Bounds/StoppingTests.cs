using XPath.Core;
using XPath.Core.Diagnostics;
using XPath.Core.Text;
using Xslt.Compiler;
using Xslt.Runtime;
using static Tests.Bounds.Hostile;

namespace Tests.Bounds;

/// <summary>The memory limit looks at the whole heap, so these tests run alone.</summary>
[CollectionDefinition(nameof(StoppingTests), DisableParallelization = true)]
[Collection(nameof(StoppingTests))]
public class StoppingTests
{
    private const string Loop = "(count((1 to 10000000000000) ! (. + 1)) + 1)";
    private const string MuchMemory = "string-length(fold-left(1 to 26, 'ab', fn($s) { $s || $s }))";

    private static readonly ResourcePolicy Capped = ResourcePolicy.None.WithLimit(ResourceLimit.MemoryMegabytes, 8);

    /// <summary>The places that catch or hide errors. # stands for the work.</summary>
    public static TheoryData<string> CatchingCode =>
    [
        Root("""<xsl:try><xsl:value-of select="#"/><xsl:catch/></xsl:try>"""),
        Root("""<xsl:message select="#"/>"""),
        """<xsl:template match="r[# > 0]"/>""",
        Root("""<xsl:try><xsl:evaluate xpath="&quot;#&quot;"/><xsl:catch/></xsl:try>"""),
        """<xsl:variable name="s"><![CDATA[<a xsl:version="4.0" """
            + """xmlns:xsl="http://www.w3.org/1999/XSL/Transform" b="{#}"/>]]></xsl:variable>"""
            + Root("""<xsl:try select="transform({ 'stylesheet-text': string($s), 'source-node': . })?output">"""
                + """<xsl:catch/></xsl:try>"""),
        """<xsl:variable name="v" static="yes" select="#"/>""",
    ];

    [Theory]
    [InlineData("index-of(1 to 10000000000000, 0)")]
    [InlineData("sum(fold-left(1 to 60, [1], fn($a) { [$a, $a] }))")]
    [InlineData("sort-with(1 to 2, fn($a, $b) { " + Loop + " })")]
    [InlineData("matches(string-join(replicate('a', 99)) || '!', '^(a|aa)+$')")]
    [InlineData("tokenize(string-join(replicate('a', 99)) || '!', '(a|aa)+$')")]
    public void WorkWithoutEndIsCancelled(string expression) => AssertCancelled(Root(ValueOf(expression)));

    [Fact]
    public void AComparisonOfTypesThatDoubleIsCancelled() => AssertCancelled(
        Times(60, """<xsl:item-type name="f:a#" as="(array(f:a^) | map(xs:string, f:a^))"/>""")
        + Times(60, """<xsl:item-type name="f:b#" as="(array(f:b^) | map(xs:string, f:b^))"/>""")
        + """<xsl:item-type name="f:a60" as="xs:string"/><xsl:item-type name="f:b60" as="xs:string"/>"""
        + """<xsl:param name="a" as="f:a0" select="[]"/><xsl:variable name="b" as="f:b0" select="$a"/>"""
        + Root(ValueOf("count($b)")));

    [Fact]
    public void ChoicesThatDoubleAreOneChoice() => Assert.Equal("false", Transform(
        Times(60, """<xsl:item-type name="f:a#" as="(f:a^ | f:a^)"/>""")
        + """<xsl:item-type name="f:a60" as="xs:string"/>""" + Root(ValueOf("r instance of f:a0"))));

    [Theory]
    [MemberData(nameof(CatchingCode))]
    public void NothingCatchesACancellation(string code) => AssertCancelled(code.Replace("#", Loop));

    [Theory]
    [MemberData(nameof(CatchingCode))]
    public void NothingCatchesTheMemoryLimit(string code)
    {
        GC.Collect();
        var error = Assert.ThrowsAny<ProcessingException>(() => Transform(code.Replace("#", MuchMemory), policy: Capped));
        Assert.Contains("--limit memory-megabytes=", error.Message);
    }

    [Theory]
    [InlineData("doc-available('urn:endless')")]
    [InlineData("unparsed-text-available('urn:endless')")]
    [InlineData("stream-available('urn:endless')")]
    public void ReadingIsCancelled(string expression)
    {
        using var cancellation = new CancellationTokenSource();
        ResourcePolicy policy = ResourcePolicy.None.WithResolver(_ =>
        {
            cancellation.Cancel();
            return Source.FromBytes("<a/>"u8.ToArray());
        });
        Assert.ThrowsAny<OperationCanceledException>(
            () => Transform(Root(ValueOf(expression)), policy: policy, cancellation: cancellation.Token));
    }

    [Fact]
    public void PaddingIsCancelled()
    {
        using var cancellation = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() => RunGuard.Run(Limits.Default, Pad, cancellation.Token));

        void Pad()
        {
            cancellation.Cancel();
            Codepoints.Repeat("ab", 1000);
        }
    }

    [Fact]
    public void GarbageDoesNotCountAsMemory() => Assert.Equal("30000000", Transform(
        Root(ValueOf("sum((1 to 30000) ! string-length(pad-string(string(), 1000)))")), policy: Capped));

    [Fact]
    public void TheLimitHoldsOnTheThreadOfADeepCall()
    {
        GC.Collect();
        string deep = $"let $f := fn($f, $n) {{ if ($n) then 1 + $f($f, $n - 1) else {MuchMemory} }} return $f($f, 30000)";
        var error = Assert.Throws<ProcessingException>(() => Transform(Root(ValueOf(deep)), policy: Capped));
        Assert.Contains("memory-megabytes", error.Message);
    }

    [Fact]
    public void AStylesheetOutlivesARunThatIsCancelledBeforeItsFirstUse()
    {
        using var cancellation = new CancellationTokenSource();
        var options = new CompileOptions();
        options.Functions.Add("Q{urn:f}stop", () =>
        {
            cancellation.Cancel();
            return "a";
        });
        Stylesheet stylesheet = Sheet.Compile(
            $"""<xsl:function name="f:count">{ValueOf($"count(({Times(600, "#, ")} 0))")}</xsl:function>"""
            + Root(ValueOf("f:stop() || f:count()")),
            options);
        Assert.ThrowsAny<OperationCanceledException>(
            () => stylesheet.TransformToString(Source.FromString("<r/>"), null, cancellation.Token));
        Assert.Equal("a601", stylesheet.TransformToString(Source.FromString("<r/>")));
    }

    private static void AssertCancelled(string declarations)
    {
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(120));
        ResourcePolicy policy = ResourcePolicy.None.WithLimit(ResourceLimit.RegexSeconds, 2);
        Assert.ThrowsAny<OperationCanceledException>(() => OnSmallStack(
            () => Transform(declarations, "<r/>", policy, cancellation.Token)));
    }
}
