using XPath.Core;
using Xslt.Compiler;

namespace Tests.Applications;

public class ExtensionFunctionTests
{
    [Theory]
    [InlineData("exsl:node-set('a')/self::text()", "a")]
    [InlineData("msxsl:node-set(n)/@id", "a|b|c|d")]
    [InlineData("(n, none, 'a', 1, true())[position() > 3] ! exsl:object-type(.)", "node-set|string|number|boolean")]
    [InlineData("set:difference(n, n[. = 3])/@id", "b|d")]
    [InlineData("set:intersection(n[. > 1], n[3 > .])/@id", "d")]
    [InlineData("set:distinct(n)/@id", "a|b|d")]
    [InlineData("set:has-same-node(n[1], n[3]), set:has-same-node(n, n[3])", "false|true")]
    [InlineData("set:leading(n, n[3] | n[4])/@id", "a|b")]
    [InlineData("set:trailing(n, n[3] | n[4])/@id", "d")]
    [InlineData("count(set:leading(n, .)), count(set:trailing(n, none))", "0|4")]
    [InlineData("math:min(n), math:max(n), math:max(none), math:max(n | n/@id)", "1|3|NaN|NaN")]
    [InlineData("math:highest(n)/@id, math:lowest(n)/@id, math:lowest(n/@id)", "a|c|b")]
    [InlineData("math:abs('-2'), math:power(n, 2), math:sqrt(16), math:log(1), math:cos(0)", "2|9|4|0|1")]
    [InlineData("math:constant('PI', 4), math:constant('E', 1)", "3.14|2")]
    [InlineData("math:random() >= 0 and 1 > math:random()", "true")]
    public void CommonSetsAndMath(string expression, string expected) =>
        Assert.Equal(expected, Extended.Items(expression));

    [Theory]
    [InlineData("str:tokenize(' a  b&#10;c')", "a|b|c")]
    [InlineData("str:tokenize('1-2:3', ':-')[2]/(name(), string(following-sibling::*))", "token|3")]
    [InlineData("str:tokenize('a𝒳', '')", "a|𝒳")]
    [InlineData("str:split('a, b,c', ', ')", "a|b,c")]
    [InlineData("str:concat(n)", "3132")]
    [InlineData("str:padding(5, 'a𝒳'), str:padding(2), str:padding(-1), str:padding(3, '')", "a𝒳a𝒳a|  ||")]
    [InlineData("('left', 'right', 'center') ! str:align('ab', '12345', .)", "ab345|123ab|1ab45")]
    [InlineData("str:align('abcd', '12')", "ab")]
    [InlineData("str:replace('a.b.', '.', '$1')", "a$1b$1")]
    [InlineData("str:replace('abc a', str:split('a ab c'), str:split('c 2'))", "2 c")]
    [InlineData("str:replace('abc', '', '-')", "a-b-c")]
    [InlineData("str:encode-uri('a é/?', true()), str:encode-uri('a é/?', false())", "a%20%C3%A9%2F%3F|a%20%C3%A9/?")]
    [InlineData("str:decode-uri('5% of %41'), str:decode-uri('%00')", "5% of A|\uFFFD")]
    [InlineData("str:decode-uri('a%20%C3%A9'), str:decode-uri('a', 'other')", "a é|")]
    public void Strings(string expression, string expected) => Assert.Equal(expected, Extended.Items(expression));

    [Theory]
    [InlineData("'2021-01-03T14:05:06.5+01:00' ! (date:date(.), date:time(.))", "2021-01-03+01:00|14:05:06.5+01:00")]
    [InlineData("'2021-01-03' ! (date:day-name(.), date:day-in-week(.), date:week-in-year(.))", "Sunday|1|53")]
    [InlineData("'2021-01-04' ! (date:day-abbreviation(.), date:week-in-month(.), date:week-in-year(.))", "Mon|2|1")]
    [InlineData("'2020-03-15' ! (date:day-in-year(.), date:day-of-week-in-month(.), date:leap-year(.))", "75|3|true")]
    [InlineData("'--09' ! (date:month-name(.), date:month-abbreviation(.), date:year(.))", "September|Sep|NaN")]
    [InlineData("'14:05:06' ! (date:hour-in-day(.), date:second-in-minute(.), date:date(.))", "14|6|")]
    [InlineData("date:year('2021-02-30'), date:year(none), date:leap-year('x')", "NaN|NaN|NaN")]
    [InlineData("date:date() = date:date(date:date-time())", "true")]
    [InlineData("date:add('2020-01-31', 'P1M'), date:add('2020-01', '-P1M')", "2020-02-29|2019-12")]
    [InlineData("date:add('2020', 'P1D'), date:add('2020-01-01Z', 'PT1H')", "2020-01-02|2020-01-01T01:00:00Z")]
    [InlineData(
        "date:difference('2020-02-01', '2020-03-01T10:00:00'), date:difference('2021-03', '2020-01-09')",
        "P29D|-P1Y2M")]
    [InlineData("date:add-duration('P1Y', 'PT36H'), date:add-duration('P1M', '-P1D')", "P1Y1DT12H|")]
    [InlineData(
        "date:sum(str:split('PT40M PT30M')), date:duration(90061.1), date:duration(0)",
        "PT1H10M|P1DT1H1M1.1S|P0D")]
    [InlineData("date:seconds('1970-02-01'), date:seconds('PT1M'), date:seconds('P1M')", "2678400|60|NaN")]
    [InlineData(
        "date:format-date('2021-01-03T14:05:06', 'EEE, d MMMM yy ''at'' hh:mm a')",
        "Sun, 3 January 21 at 02:05 PM")]
    [InlineData("msxsl:format-date('2021-03-04', 'dddd, d MMMM yyyy', 'de-DE')", "Donnerstag, 4 März 2021")]
    [InlineData("msxsl:format-time('2021-03-04T14:05:06+01:00', 'hh:mm tt'), msxsl:format-date('x')", "01:05 PM|")]
    public void Dates(string expression, string expected) => Assert.Equal(expected, Extended.Items(expression));

    [Theory]
    [InlineData("dyn:evaluate('n[2]/@id')", "b")]
    [InlineData("n[dyn:evaluate('position() = last()')]/@id", "d")]
    [InlineData("n[1] ! dyn:evaluate('name(current())')", "r")]
    [InlineData("for $v in (1, 2) return dyn:evaluate('$v + $g')", "11|12")]
    [InlineData("count(dyn:evaluate('1 +')), count(dyn:evaluate(''))", "0|0")]
    [InlineData("dyn:map(n, '. * position()'), name(dyn:map(n, '1 = 1')[1])", "3|2|9|8|exsl:boolean")]
    [InlineData("dyn:map(n, '../n[. = current()][1]')/@id", "a|b|d")]
    [InlineData("dyn:sum(n, '. * 2'), dyn:min(n, '-.'), dyn:max(n, '-.'), dyn:max(none, '1')", "18|-3|-1|NaN")]
    [InlineData("dyn:closure(n[2], 'following-sibling::*[1]')/@id", "c|d")]
    [InlineData("dyn:evaluate#1('$g')", "10")]
    public void Dynamic(string expression, string expected) =>
        Assert.Equal(expected, Extended.Items(expression, "<xsl:variable name='g' select='10'/>"));

    [Theory]
    [InlineData("math:constant('TAU', 3)", "XTDE1420")]
    [InlineData("date:format-date('2021', 'yyyy q')", "FOFD1340")]
    [InlineData("msxsl:format-date('2021', '%')", "FOFD1340")]
    [InlineData("msxsl:format-date('2021', 'y', 'no such')", "FOFD1340")]
    [InlineData("str:padding(1e18)", "XPDY0130")]
    public void ABadArgumentIsAnError(string expression, string code) =>
        Assert.Equal(code, Sheet.Error(() => Extended.Items(expression)));

    [Fact]
    public void TheHostCanReplaceAScriptAsTheErrorSays()
    {
        var options = new CompileOptions();
        options.Functions.Add("Q{urn:f}shout", (string text) => text + "!");
        string text = Extended.Wrap("""
            <msxsl:script implements-prefix="f"/>
            <xsl:template match="/"><xsl:value-of select="f:shout(r)"/></xsl:template>
            """);
        Assert.Equal(
            "a!",
            XsltCompiler.Compile(Source.FromString(text), options).TransformToString(Source.FromString("<r>a</r>")));
    }

    [Fact]
    public void ADynamicExpressionSeesTheNearestLocalVariable() => Assert.Equal("<a v=\"2\"/>", Extended.Body(
        "<xsl:variable name='v' select='1'/><xsl:variable name='v' select='2'/><a v=\"{dyn:evaluate('$v')}\"/>"));

    [Fact]
    public void ADynamicExpressionNeedsNoFocus() => Assert.Equal("4", Extended.Items(
        "f:twice(2)",
        """
        <xsl:function name="f:twice"><xsl:param name="n"/><xsl:sequence select="dyn:evaluate('2 * $n')"/></xsl:function>
        """));

    [Fact]
    public void AnExpressionThatEvaluatesItselfMeetsALimit() => Assert.Equal(
        "LimitExceeded", Sheet.Error(() => Extended.Items("let $e := 'dyn:evaluate($e)' return dyn:evaluate($e)")));

    [Theory]
    [InlineData("function-available('exsl:node-set') and function-available('dyn:evaluate', 1)", "true")]
    [InlineData("function-available('str:none') or function-available('str:split', 3)", "false")]
    [InlineData("element-available('exsl:document') and element-available('func:result')", "true")]
    [InlineData("element-available('msxsl:script')", "false")]
    public void AvailabilityIsKnown(string expression, string expected) =>
        Assert.Equal(expected, Extended.Items(expression));

    [Theory]
    [InlineData("1.0", "XTDE1425")]
    [InlineData("3.0", "XPST0017")]
    public void AScriptIsAnErrorOnlyWhereItIsCalled(string version, string code)
    {
        const string Script = "<msxsl:script language='C#' implements-prefix='f'>int two() => 2;</msxsl:script>";
        Assert.Equal("fine", Extended.Body("fine", Script, version));
        ProcessingException error =
            Assert.ThrowsAny<ProcessingException>(() => Extended.Body("<a b='{f:two()}'/>", Script, version));
        Assert.Equal(code, error.Code.Name);
        Assert.Contains("CompileOptions.Functions.Add(\"Q{urn:f}two\"", error.Message);
    }
}
