using CsCheck;

namespace Tests.Evaluation;

public class FormulaTests
{
    private static readonly Gen<string> Values = Gen.OneOfConst(
        "0", "3", "-2.5", "1e0 div 0", "number('x')", "'3'", "' 3.0 '", "'x'", "''", "true()", "false()", "/r/n[1]", "/r/n",
        "/r/none", "/r/n[2]/text()", "9007199254740993");

    private static readonly Gen<string> Operators =
        Gen.OneOfConst("+", "-", "*", "div", "mod", "=", "!=", "&lt;", "&lt;=", "&gt;", "&gt;=");

    private static readonly Gen<string> Terms = Gen.OneOfConst("$a", "$b", "0", "3", "2.5");

    /// <summary>A filter that keeps everything leaves the value as it is, but is no part of a formula.</summary>
    [Fact]
    public void AFormulaGivesWhatTheGeneralRulesDo() => Seeded.Check(
        Gen.Select(Values, Values, Gen.Select(Terms, Operators, Terms, Operators, Terms).Array[8]),
        count: 150,
        property: (sample) =>
        {
            string expressions = string.Join(
                ", ", sample.Item3.Select(e => $"({e.Item1} {e.Item2} {e.Item3}) {e.Item4} {e.Item5}"));
            Assert.Equal(Run(expressions.Replace("$a", "$a[true()]").Replace("$b", "$b[true()]")), Run(expressions));

            string Run(string select) => Sheet.Body(
                $"""
                <xsl:variable name="a" select="{sample.Item1}"/><xsl:variable name="b" select="{sample.Item2}"/>
                <xsl:value-of select="{select}" separator=" "/>
                """,
                "<r><n>7</n><n>3</n></r>",
                version: "1.0");
        });

    [Fact]
    public void DurationsAreAddedInXPath1Too() => Assert.Equal("P2D", Sheet.Body(
        """<xsl:variable name="d" select="xs:dayTimeDuration('P1D')"/><xsl:value-of select="$d + $d"/>""", version: "1.0"));
}
