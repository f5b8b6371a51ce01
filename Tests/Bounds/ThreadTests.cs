using XPath.Core;
using Xslt.Runtime;
using static Tests.Bounds.Hostile;

namespace Tests.Bounds;

public class ThreadTests
{
    private const int Threads = 16;

    /// <summary>It uses all that is built on first use, in the stylesheet and in the document.</summary>
    private const string Declarations = """
        <xsl:mode on-no-match="shallow-copy" use-accumulators="#all"/>
        <xsl:param name="shared"/>
        <xsl:key name="by-group" match="a" use="@g"/>
        <xsl:accumulator name="seen" initial-value="0">
          <xsl:accumulator-rule match="a" select="$value + 1"/>
        </xsl:accumulator>
        <xsl:variable name="groups" select="map:build(//a, fn { string(@g) })"/>
        <xsl:attribute-set name="place"><xsl:attribute name="path" select="path()"/></xsl:attribute-set>
        <xsl:function name="f:fib" cache="yes" visibility="public">
          <xsl:param name="n" as="xs:integer"/>
          <xsl:sequence select="if ($n lt 2) then $n else f:fib($n - 1) + f:fib($n - 2)"/>
        </xsl:function>
        <xsl:template match="r//a[position() mod 2 = 0]" expand-text="yes">
          <xsl:copy use-attribute-sets="place">
            <xsl:attribute name="p:n" namespace="urn:{@g}"><xsl:number format="i"/></xsl:attribute>
            <xsl:evaluate xpath="'f:fib(' || @g || ')'"/>
            {count(key('by-group', @g))} {accumulator-before('seen')} {count($groups(string(@g)))}
            {id(@xml:id) is .} {count(//a[@g = current()/@g])} {preceding-sibling::a[1]} {count(namespace::*)}
            {replace(., '(\d)' || @g, '$1')} {format-number(@g, '0.0')} {format-date(xs:date('2020-01-02'), '[MNn]')}
            {($shared, string(.))[last()]} {count($shared)}
            <xsl:next-match/>
          </xsl:copy>
        </xsl:template>
        <xsl:template match="r">
          <xsl:for-each-group select="a" group-by="@g">
            <xsl:sort select="@g" order="descending"/>
            <xsl:apply-templates select="current-group()"/>
          </xsl:for-each-group>
        </xsl:template>
        """;

    [Fact]
    public void SixteenThreadsRaceToTheFirstUseOfOneStylesheetAndOneDocument()
    {
        string xml = $"<r {Times(70, " xmlns:q#='u#'")}>"
            + string.Concat(Enumerable.Range(0, 40).Select(i => $"<a xml:id='i{i}' g='{i % 7}'>{i}</a>")) + "</r>";
        string expected = null;
        for (int round = 0; round < 8; round++)
        {
            Stylesheet stylesheet = Sheet.Compile(Declarations);
            XdmValue document = Source.FromString(xml).Parse();
            XdmValue shared = XPathQuery.Compile("fold-left(1 to 100, (), fn($a, $b) { $a, $b })").Evaluate();
            string Run() => stylesheet.TransformToString(
                Source.FromValue(document), new TransformOptions { Parameters = { ["shared"] = shared } });
            if (round == 0)
            {
                expected = Run();
                Assert.Contains("""path="/Q{}r[1]/Q{}a[40]" p:n="xl">3""", expected);
                continue;
            }
            using var start = new Barrier(Threads);
            Task<string>[] runs =
            [
                .. Enumerable.Range(0, Threads).Select(_ => Task.Factory.StartNew(
                    () =>
                    {
                        start.SignalAndWait();
                        return Run();
                    },
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default)),
            ];
            Assert.All(runs, run => Assert.Equal(expected, run.GetAwaiter().GetResult()));
        }
    }
}
