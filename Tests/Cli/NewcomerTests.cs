using XPath.Core;

namespace Tests.Cli;

/// <summary>The mistakes that a newcomer makes in each version, and the sound code that looks like them.</summary>
public class NewcomerTests : ToolFolder
{
    private const string Xml = "<orders><order id='1' status='open'><name>Tea</name><name>Jam</name></order></orders>";
    private const string Json = """{ "orders": [{ "id": 1, "email": "a@x" }, { "id": 2 }] }""";
    private const string N = "<xsl:variable name='n' select='1'/>";
    private const string CopyJson = "<xsl:output method='json'/><xsl:mode on-no-match='shallow-copy-all'/>";

    [Fact]
    public Task AWrongResultComesWithAWarning() => Verify(string.Concat(
        Report("1.0", Value("//order[@status = open]")),
        Report("1.0", "<xsl:param name='title' select='Report'/>" + Value("$title")),
        Report("1.0", Rule($"{N}<a href='$n'>{{$n}}</a>")),
        Report("3.0", Rule("<p>{count(//order)} orders</p>")),
        Report("1.0", Value("//@id / 2")),
        Report("1.0", Value("//order[0]")),
        Report("1.0", Value("order/name")),
        Report("1.0", Value("//order[position() = last]")),
        Report("1.0", Rule("<xsl:variable name='b' select='true'/>")),
        Report("3.0", Rule("<xsl:if test='exists(a) || exists(b)'/>")),
        Report("2.0", Value("format-date(current-date(), 'yyyy-MM-dd')")),
        Report("2.0", Rule("<xsl:for-each select='*'><xsl:sort select=\"'name'\"/></xsl:for-each>")),
        Report("2.0", Rule("<xsl:for-each-group select='*' group-by=\"'@id'\"/>")),
        Report("1.0", "<xsl:template match='Order'/>"),
        Report("1.0", "<xsl:template match='@id'/>"),
        Report("1.0", Rule("<r/>") + "<xsl:template match='order'/>"),
        Report("1.0", "<xsl:template match='order'/>", "<o:order xmlns:o='urn:2'/>"),
        Report("1.0", "<xsl:template match='f:order'/>", "<order xmlns='urn:2'/>"),
        Report("2.0", "<xsl:template match='order' xpath-default-namespace='urn:1'/>"),
        Report("3.0", "<xsl:mode on-no-match='deep-copy'/><xsl:template match='name'/>"),
        Report("3.0", "<xsl:mode on-no-match='deep-skip'/><xsl:template match='name'/>"),
        Report("4.0", "<xsl:template match=\"{ 'name' }\"/>"),
        Report("4.0", CopyJson + "<xsl:template match=\"{ 'emial' }\"/>", Json),
        Report("4.0", Value("?orders?1?email = null", "."), Json)));

    [Fact]
    public Task AnErrorComesWithAHintAndAPlace() => Verify(string.Concat(
        Report("1.0", Value("Annual report")),
        Report("1.0", Value("a == 1")),
        Report("1.0", Value("a &amp;&amp; b")),
        Report("3.0", Value("a = 1 || b = 2")),
        Report("1.0", Value("!(a)")),
        Report("1.0", Value("5 % 2")),
        Report("1.0", Value("“a”")),
        Report("2.0", Value("if (a) then 1")),
        Report("2.0", Value("sum(//@id) / count(*)")),
        Report("2.0", Value("1.5 / count(*)")),
        Report("2.0", Value("trim(.)")),
        Report("2.0", Value("upper-case(//name)")),
        Report("2.0", Value("format-date('2024-01-02', '[D]')")),
        Report("2.0", Value("current-group()")),
        Report("1.0", N + Value("{$n}")),
        Report("1.0", N + Value("$n-1")),
        Report("4.0", N + Value("$n.email")),
        Report("1.0", "<xsl:key name='order' match='a' use='.'/>" + Value("key('orders', 1)")),
        Report("1.0", Rule($"<xsl:if test='1'>{N}</xsl:if><xsl:value-of select='$n'/>")),
        Report("1.0", Rule("<xsl:else/>")),
        Report("1.0", Rule("<xsl:when test='1'/>")),
        Report("1.0", Rule("<a style='p {color: red}'/>")),
        Report("1.0", Rule("<xsl:element name='@id'/>")),
        Report("1.0", Rule("<xsl:element name='$id'/>")),
        Report("1.0", Rule("<a>text<xsl:attribute name='b'/></a>")),
        Report("1.0", Rule("<a/><xsl:param name='p'/>")),
        Report("1.0", Rule("<xsl:for-each select='*'><a/><xsl:sort/></xsl:for-each>")),
        Report("1.0", Rule("<xsl:apply-templates><xsl:param name='p'/></xsl:apply-templates>")),
        Report("1.0", Rule("<xsl:call-template name='t'><xsl:param name='p'/></xsl:call-template>")
            + "<xsl:template name='t'/>"),
        Report("1.0", "<xsl:template name='/'/>"),
        Report("2.0", Rule("<xsl:for-each select='1 to 2'><xsl:value-of select='//a'/></xsl:for-each>")),
        Report("2.0", "<xsl:function name='f:n'><xsl:sequence select='//a'/></xsl:function>" + Value("f:n()")),
        Report("4.0", Value("?orders?0", "."), Json),
        Report("4.0", Value("?orders?1['email']", "."), Json),
        Report("4.0", Value("parse-json(.)", "."), Json),
        Report("4.0", Value("{ id: 1 }?id", "."), Json),
        Report("4.0", "<xsl:template match='?email'/>", Json),
        Report("4.0", CopyJson + "<xsl:template match='.'><xsl:sequence select='1, 2'/></xsl:template>", Json),
        Report("4.0", "<xsl:template match=\"{ 'id' } | { 'email' }\"/>", Json),
        Report("3.0", "", " [1]"),
        Report("3.0", "", " {}")));

    [Theory]
    [InlineData("<xsl:template match='*[@status = name or name = missing]'/>")]
    [InlineData("<xsl:param name='all' select='orders'/>")]
    [InlineData("<xsl:template match='order | Order'/>")]
    [InlineData("<xsl:template match='f:order | name'/>")]
    [InlineData("<xsl:template match='/'>\\begin{itemize} /users/{id} {$none}<script>f( {a} )</script></xsl:template>")]
    [InlineData("<xsl:template match='/' expand-text='no'>{@id}</xsl:template>")]
    [InlineData($"<xsl:template match='/'>{N}<f:copy-of select='$n'/><a b='$5'/></xsl:template>")]
    [InlineData("<xsl:template match='/'><xsl:value-of select='sum(*/1), ./true, [5]/1'/></xsl:template>")]
    [InlineData("<xsl:template match='/'><xsl:value-of select='orders'/><xsl:value-of select='order'/></xsl:template>")]
    [InlineData("<xsl:template match='order'><xsl:apply-templates select='@*'/></xsl:template>"
        + "<xsl:template match='@id'/>")]
    [InlineData("<xsl:variable name='v' as='xs:string'><xsl:apply-templates/></xsl:variable>"
        + "<xsl:template match='/'><xsl:value-of select='$v'/></xsl:template><xsl:template match='*'>a</xsl:template>")]
    [InlineData("<xsl:mode on-no-match='deep-skip'/><xsl:template match='orders'/>")]
    [InlineData("<xsl:template match='order'><xsl:apply-templates select='{}'/></xsl:template>"
        + "<xsl:template match='{}'/>")]
    public void SoundCodeGetsNoWarning(string declarations) => Assert.Equal((0, ""), Try("4.0", declarations));

    [Theory]
    [InlineData("phone")]
    [InlineData("ids")]
    [InlineData("email2")]
    public void AKeyThatIsOnlyAbsentGetsNoWarning(string key) =>
        Assert.Equal((0, ""), Try("4.0", CopyJson + $"<xsl:template match=\"{{ '{key}' }}\"/>", Json));

    [Fact]
    public void AnErrorOfNoInstructionBelongsToTheStylesheet() =>
        Assert.Equal(1, Assert.Throws<ProcessingException>(() => Sheet.Run("")).Line);

    private static string Rule(string body, string match = "/") =>
        $"<xsl:template match='{match}'>{body}</xsl:template>";

    private static string Value(string path, string match = "/") => Rule($"<xsl:value-of select=\"{path}\"/>", match);

    /// <summary>The first line of each error and warning.</summary>
    private string Report(string version, string declarations, string input = Xml) => string.Concat(
        from line in Try(version, declarations, input).Error.Split('\n')
        where line.StartsWith('~')
        select $"{line}\n");

    private (int Code, string Error) Try(string version, string declarations, string input = Xml)
    {
        string sheet = Write("sheet.xsl", Sheet.Wrap(declarations, version));
        (int code, _, string error) = Run(sheet, Write(input == Json ? "in.json" : "in.xml", input));
        return (code, error);
    }
}
