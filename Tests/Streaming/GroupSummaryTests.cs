using XPath.Core.Syntax.Expressions;
using Xslt.Runtime.Expressions;

namespace Tests.Streaming;

/// <summary>A streamed group keeps only summaries of its members where nothing else is asked of them.</summary>
public sealed class GroupSummaryTests
{
    private const string Xml = """<r t="9"><a k="x" n="1"/><a k="y" n="2"/><a k="x" n="4"/><a k="z" n="no"/></r>""";

    [Theory]
    [InlineData("a", "count(current-group())", "2|1|", 1)]
    [InlineData("a", "string(@n), sum(current-group()/@n)", "1 5|2 2|", 1)]
    [InlineData("a", "avg(current-group()[@n > 1] ! f:twice(data(@n)))", "8|4|", 1)]
    [InlineData("a", "{ 1: min(current-group()/@n), 2: max(current-group()/@n) }?*", "1 4|2 2|", 2)]
    [InlineData("a/copy-of()", "current-group()[1]/@n, distinct-values(current-group()/@k), last()", "1 x 3|2 y 3|", 2)]
    [InlineData(
        "a/copy-of()",
        "let $g as node()* := current-group() return ($g/xs:integer(@n) => sum(), count($g))",
        "5 2|2 1|",
        2)]
    [InlineData("a", "sum(current-group()/../@t)", "9|9|", 0)]
    [InlineData("a", "sum(current-group() ! position())", "3|1|", 0)]
    [InlineData("a", "let $n := number(@n) return count(current-group()[@n > $n])", "1|0|", 0)]
    [InlineData("a/copy-of()", "count(current-group()), string-join(current-group()/@n)", "2 14|1 2|", 0)]
    public void WhatIsSummarizedIsNotHeld(string select, string value, string result, int summaries)
    {
        // The group whose numbers are faulty asks for none of them, and so raises no error.
        var stylesheet = Streamed.Compile(Streamed.Rule($"""
            <xsl:fork><xsl:for-each-group select="{select}" group-by="@k">
              <xsl:if test="@k != 'z'"><xsl:value-of select="{value}"/>|</xsl:if>
            </xsl:for-each-group></xsl:fork>
            """) + """<xsl:function name="f:twice"><xsl:param name="n"/><xsl:sequence select="2 * $n"/></xsl:function>""");
        Assert.Equal($"<out>{result}</out>", Streamed.Run(stylesheet, new Streamed.Pieces([Xml])));

        var package = stylesheet.Package;
        Assert.Equal(summaries, SummariesIn(package.Contents.Modes[package.DefaultMode].Rules[0].Template.Body.Plan));

        static int SummariesIn(Expr plan) =>
            (plan is Instruction { Name: "summary" } ? 1 : 0) + plan.Operands.Sum(SummariesIn);
    }

    [Fact]
    public void AnErrorOfASummaryIsRaisedWhereItIsAskedFor() => Assert.Equal("<out>52!</out>", Streamed.Run(
        Streamed.Rule("""
            <xsl:fork><xsl:for-each-group select="a" group-by="@k">
              <xsl:try><xsl:value-of select="sum(current-group()/@n)"/><xsl:catch>!</xsl:catch></xsl:try>
            </xsl:for-each-group></xsl:fork>
            """),
        Xml));

    [Theory]
    [InlineData("group-adjacent")]
    [InlineData("group-by")]
    public void EachKeyIsEvaluatedOnce(string method)
    {
        var stylesheet = Streamed.Compile(Streamed.Rule($"""
            <xsl:fork><xsl:for-each-group select="a" {method}="f:key(string(@n))">
              <xsl:copy-of select="current-group()"/>
            </xsl:for-each-group></xsl:fork>
            """) + """
            <xsl:function name="f:key">
              <xsl:param name="n"/><xsl:message select="$n"/><xsl:sequence select="1"/>
            </xsl:function>
            """);
        int messages = 0;
        var invocation = new Xslt.Runtime.Execution.Invocation
        {
            Source = XPath.Core.Source.FromString($"<r>{Repeat("<a/>", 100)}</r>"),
            WindowSize = 2,
            MessageListener = _ => messages++,
        };
        Xslt.Runtime.Transforming.Transformer.Run(
            stylesheet.Linkage, invocation, Xslt.Runtime.Destination.ToStream(Stream.Null));
        Assert.Equal(100, messages);
    }
}
