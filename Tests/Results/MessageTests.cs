using XPath.Core;

namespace Tests.Results;

public class MessageTests
{
    [Theory]
    [InlineData("<xsl:message>a &lt; {0}</xsl:message>", "a < {0}")]
    [InlineData("<xsl:message select='1, 2'><b>&amp;</b></xsl:message>", "1 2<b>&amp;</b>")]
    [InlineData("<xsl:message select=\"{'k': 1}, [2, 3]\"/>", "{\"k\":1} 2 3")]
    [InlineData("<xsl:message><xsl:attribute name='a'>1</xsl:attribute></xsl:message>", "a=\"1\"")]
    [InlineData("<xsl:message/>", "")]
    public void AMessageGoesToTheLogger(string instruction, string expected) =>
        Assert.Equal([expected], Run(instruction));

    [Fact]
    public void AnErrorInAMessageBecomesTheMessage() =>
        Assert.Contains("FOAR0001", Assert.Single(Run("<xsl:message select='1 idiv 0'/>")), StringComparison.Ordinal);

    [Theory]
    [InlineData("", "XTMM9000")]
    [InlineData("error-code='f:stop'", "stop")]
    [InlineData("error-code='undeclared:stop'", "XTMM9000")]
    public void ATerminatingMessageIsAnError(string attribute, string code)
    {
        ProcessingException error = Assert.Throws<ProcessingException>(
            () => Sheet.Body($"<xsl:message terminate='yes' {attribute}>why</xsl:message>"));
        Assert.Equal((code, "why"), (error.Code.Name, error.Description));
    }

    [Fact]
    public void TerminateMustBeABoolean() =>
        Assert.Equal("XTDE0030", Sheet.Error(() => Sheet.Body("<xsl:message terminate='{2}'/>")));

    [Theory]
    [InlineData("false()")]
    [InlineData("1 idiv 0")]
    public void AssertionsAreCheckedOnlyOnRequest(string test)
    {
        Assert.Empty(Run($"<xsl:assert test='{test}'>no</xsl:assert>"));
        Assert.Equal("XTMM9001", Sheet.Error(() => Run($"<xsl:assert test='{test}'/>", asserts: true)));
    }

    [Fact]
    public void AnAssertionThatHoldsSaysNothing() =>
        Assert.Empty(Run("<xsl:assert test='true()'>no</xsl:assert>", asserts: true));

    private static List<string> Run(string body, bool asserts = false)
    {
        var logger = new ListLogger();
        Sheet.Compile($"<xsl:template name='xsl:initial-template'>{body}</xsl:template>")
            .TransformToString(null, new() { Logger = logger, EnableAssertions = asserts });
        return logger.Lines;
    }
}
