using CsCheck;
using XPath.Core.Analysis;
using XPath.Core.Functions.Library;
using XPath.Core.Rewriting;
using XPath.Core.Syntax;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Trees;
using XPath.Core.Types;

namespace Tests.Evaluation;

public class RewriteTests
{
    private const string Nested = """
        <a k="1"><a k="2"><b k="1">x</b><a><b k="3"/>y</a></a><b k="2"><a k="1"/><b/></b>z<a k="3"><b k="1"/></a></a>
        """;

    private static readonly string Wide = Repeat("<a><b>x</b><c/></a>", 200);

    private static readonly Gen<string> Steps = Gen.OneOfConst(
        "a", "b", "*", "node()", "@k", "..", ".", "descendant::a", "ancestor::*", "following-sibling::*", "preceding::b",
        "preceding-sibling::node()",
        "(a|b)", "(@k|a)", "(* except b)", "descendant-or-self::node()", "text()", "$x", "root()");

    private static readonly Gen<string> Predicates = Gen.OneOfConst(
        "", "", "", "[1]", "[2]", "[last()]", "[@k]", "[b]", "[position() < 3]", "[position() != 1]", "[@k = $x/@k]",
        "[@k = '1']", "[count(//b) > position()]", "[count($x/*)]", "[@k = 1][2]");

    private static readonly Gen<string> Paths =
        Gen.Select(
            Gen.OneOfConst("/", "/", "//"), Steps, Predicates, (slash, step, predicate) => slash + step + predicate)
            .Array[1, 4].Select(steps => string.Concat(steps));

    [Theory]
    [InlineData(".//a", "Path(ContextValue Step)")]
    [InlineData("a/b/@k", "Path(Path(Step Step) Step)")]
    [InlineData("//a/b", "Cached(DocumentOrder(Path(Path(Root Step) Step)))")]
    [InlineData("a | b", "Step")]
    [InlineData("a[position() = 2]", "Filter(Step Literal)")]
    [InlineData("let $unused := 1 div 0 return -(1)", "Literal")]
    [InlineData(
        "let $n := . return a[@k < $n/@k]",
        "Let(ContextValue CacheScope(Filter(Step Comparison(Step Cached(Path(Variable Step))))))")]
    [InlineData(
        "for $a in a return //b[@k = $a]",
        "For(Step IndexedFilter(Cached(Path(Root Step)) Comparison(Step Variable)))")]
    [InlineData("let $rest := following::a return $rest[1]", "Filter(AxisSlice(Step) Literal)")]
    [InlineData("(preceding-sibling::*)[last()]", "Filter(Step Literal)")]
    [InlineData("a[last()]", "Filter(Reversed(Step) Literal)")]
    [InlineData("empty(a/b | ancestor::c)", "Call(Sequence(Path(Step Step) Step))")]
    [InlineData("count(a) = 2", "Comparison(Call(Filter(Step Literal)) Literal)")]
    [InlineData("count(../a)", "Remembered(Call(Path(Step Step)))")]
    [InlineData("count(preceding-sibling::a)", "Call(AxisSlice(Reversed(Step)))")]
    public void GivesItsPlan(string expression, string plan)
    {
        Expr parsed = ExpressionParser.Parse(expression, new StandardContext(), null, null);
        Expr analysed = new Analyzer(error => throw error).Analyze(parsed, NodeType.Of(NodeKind.Element).One);
        Assert.Equal(plan, Describe(new Rewriter(Rewrites.All).Rewrite(analysed)));
    }

    [Fact]
    public void NoRewriteChangesWhatAPathSelects() => Seeded.Check(Paths, count: 1500, property: path =>
    {
        string expression = $"for $x in //a return (({path}) ! path(), '|', ($x{path}) ! path())";
        Assert.Equal(Query.Text(expression, Nested, Rewrites.None), Query.Text(expression, Nested));
    });

    [Fact]
    public void WhatIsKeptForTheRunIsKeptForEachDocument() => Assert.Equal("1a 1b 1a 1b 2d 2c 2d 2c 1a ", Sheet.Run("""
        <xsl:variable name="one"><x k="1">a</x><x k="2">b</x><r k="1"/><r k="2"/><n>1</n></xsl:variable>
        <xsl:variable name="two"><x k="2">c</x><x k="1">d</x><r k="1"/><r k="2"/><n>2</n></xsl:variable>
        <xsl:template name="xsl:initial-template">
          <xsl:apply-templates select="$one/r, $one/r, $two/r, $two/r, $one/r[1]"/>
        </xsl:template>
        <xsl:template match="r" expand-text="yes">{/n}{//x[@k = current()/@k]} </xsl:template>
        """));

    [Fact]
    public void AnIndexInAFunctionServesOnlyTheArgumentThatItWasBuiltFor() =>
        Assert.Equal("a1 a2 a3 a4 a5 b1 b2 b3 b4 b5 a1 b1 a2 b2", Sheet.Run("""
            <xsl:function name="f:make">
              <xsl:param name="letter"/>
              <list><xsl:for-each select="1 to 5"><x k="{.}" v="{$letter}{.}"/></xsl:for-each></list>
            </xsl:function>
            <xsl:function name="f:find">
              <xsl:param name="list"/><xsl:param name="key"/>
              <xsl:sequence select="string($list/x[@k = $key]/@v)"/>
            </xsl:function>
            <xsl:template name="xsl:initial-template">
              <xsl:variable name="lists" select="f:make('a'), f:make('b')"/>
              <xsl:sequence select="for $list in $lists, $key in 1 to 5 return f:find($list, string($key))"/>
              <xsl:sequence select="for $key in 1 to 2, $list in $lists return f:find($list, string($key))"/>
            </xsl:template>
            """));

    [Fact]
    public void PartsOfALongStringKeepTheirValuesWhenOneIsExtended() => Assert.Equal("true true true", Query.Text("""
        let $whole := string-join((1 to 200) ! string()),
            $rest := substring($whole, 2), $middle := substring($rest, 2, 400), $longer := $middle || '!'
        return ($rest = substring(string($whole), 2), $longer = substring(string($whole), 3, 400) || '!',
            string-length($middle) = 400)
        """));

    [Fact]
    public void TheChildrenOfAWideElementAreFoundAlikeEveryTime() => Assert.Equal(
        string.Join(' ', Enumerable.Repeat("1,2,3|2|3|0", 6)),
        Query.Text(
            "for $turn in 1 to 6 return /r[$turn > 0] "
            + "! `{string-join(b, ',')}|{b[2]}|{b[2]/following-sibling::b}|{count(c)}`",
            $"<r><b>1</b>{Wide}<b>2</b>{Wide}<b>3</b></r>",
            Rewrites.None));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnUnusedVariableRaisesNoError(bool rewrites) => Assert.Equal(
        "1", Query.Text("let $unused := 1 div 0 return 1", null, rewrites ? Rewrites.All : Rewrites.None));

    [Fact]
    public void APathThatReachesNodesManyTimesGivesEachOnce() => Assert.Equal(
        "299 true",
        Query.Text(
            "let $found := //a/ancestor::a return (count($found), $found[1] is /a)",
            Repeat("<a>", 300) + Repeat("</a>", 300)));

    [Fact]
    public void AStringOfAHugeRangeIsRefusedAtOnce() =>
        Assert.Equal("LimitExceeded", Query.Error("string-join(1 to 10000000000)"));

    private static string Describe(Expr expr) => expr.GetType().Name.Replace("Expr", "")
        + (expr.Operands.Length == 0 ? "" : $"({string.Join(' ', expr.Operands.Select(Describe))})");
}
