using System.Globalization;
using XPath.Core;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Tests.Applications;

/// <summary>What the culture and the timezone of the host may change.</summary>
public class HostSettingTests
{
    [Theory]
    [InlineData("tr-TR")]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    [InlineData("ar-SA")]
    public void TheCultureOfTheHostChangesNothing(string culture)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        try
        {
            Assert.Equal(
                "<LINK>TITLE title true -1.5 -1.0E-7 -12 1,234.50 -0044-03-15 March 2021 II 04/Mar I Z a ä</LINK>",
                Extended.Body("""
                    <LINK><xsl:value-of separator=" " select="upper-case('title'), lower-case('TITLE'),
                        matches('I', 'i', 'i'), number('-1.5'), -1e-7, xs:integer('-12'),
                        format-number(1234.5, '#,##0.00'), xs:date('-0044-03-15'),
                        format-date(xs:date('2021-03-04'), '[MNn] [Y]'), format-integer(2, 'I'),
                        msxsl:format-date('2021-03-04', 'dd/MMM'), sort(('ä', 'a', 'Z', 'I'))"/></LINK>
                    """));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData(-8, "2021-01-01T08:00:00Z")]
    [InlineData(3, "2020-12-31T21:00:00Z")]
    public void TheZoneOfTheHostCountsOnlyAsTheImplicitTimezone(int hours, string instant)
    {
        Stylesheet stylesheet = XsltCompiler.Compile(Source.FromString(Extended.Wrap("""
            <xsl:template name="xsl:initial-template">
              <xsl:variable name="d" select="xs:dateTime('2021-01-01T00:00:00')"/>
              <xsl:value-of separator=" " select="$d = xs:dateTime($instant), $d + xs:dayTimeDuration('P90D'),
                  format-dateTime($d, '[D] [H]'), date:seconds($d), date:day-name($d), msxsl:format-time($d, 'HH:mm')"/>
            </xsl:template>
            <xsl:param name="instant"/>
            """)));
        Assert.Equal(
            "true 2021-04-01T00:00:00 1 0 1609459200 Friday 00:00",
            stylesheet.TransformToString(
                null, new() { Clock = new ZonedClock(hours), Parameters = { ["instant"] = instant } }));
    }

    private sealed class ZonedClock(int hours) : TimeProvider
    {
        public override TimeZoneInfo LocalTimeZone { get; } =
            TimeZoneInfo.CreateCustomTimeZone("Test", TimeSpan.FromHours(hours), null, null);
    }
}
