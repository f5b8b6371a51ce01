using XPath.Core;
using Xslt.Compiler;

namespace Tests.Api;

/// <summary>Extension functions that the host gives as delegates.</summary>
public class DelegateTests
{
    [Fact]
    public void DelegatesAreFunctions()
    {
        var options = new CompileOptions();
        options.Functions.Add("Q{urn:f}pad", (string text, int width) => text.PadLeft(width, '0'));
        options.Functions.Add("Q{urn:f}pad", (decimal[] numbers) => numbers.Reverse());
        Assert.Equal(
            "007 00 2 1.5 05 true false",
            Run(options, """
                f:pad(/a, 3), f:pad((), 2), f:pad((1.5, 2)), f:pad(?, 2)('5'),
                function-available('f:pad', 2), function-available('f:pad', 3)
                """));
        Assert.Equal("XPTY0004", Sheet.Error(() => Run(options, "f:pad('a', 2.5)")));
        Assert.Throws<ArgumentException>(() => options.Functions.Add("Q{urn:f}pad", (int other) => other));
        Assert.Throws<ArgumentException>(() => options.Functions.Add("Q{urn:f}other", (Version other) => 1));
    }

    [Fact]
    public void AnExceptionIsALocatedErrorThatKeepsItsCause()
    {
        var options = new CompileOptions();
        options.Functions.Add<int>("Q{urn:f}fail", () => throw new InvalidOperationException("no stock"));
        var error = Assert.Throws<ProcessingException>(() => Run(options, "f:fail()"));
        Assert.Equal(("XTDE1420", 5, "no stock"), (error.Code.Name, error.Line, error.InnerException.Message));
    }

    [Fact]
    public void AStylesheetFunctionCanYieldToAnExtension()
    {
        var options = new CompileOptions();
        options.Functions.Add("Q{urn:f}a", () => "host");
        options.Functions.Add("Q{urn:f}b", () => "host");
        Assert.Equal("own host", Run(options, "f:a(), f:b()", """
            <xsl:function name="f:a">own</xsl:function>
            <xsl:function name="f:b" override-extension-function="no">own</xsl:function>
            """));
    }

    private static string Run(CompileOptions options, string expression, string declarations = "") => Sheet
        .Compile(
            $"""<xsl:template match="/"><xsl:value-of select="{expression}"/></xsl:template>{declarations}""", options)
        .TransformToString(Source.FromString("<a>7</a>"));
}
