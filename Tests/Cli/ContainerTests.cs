using System.Diagnostics;
using Xslt.Cli;
using Xslt.Cli.Shell;

namespace Tests.Cli;

/// <summary>The tool where a container starts it: in the root folder, and with no ICU.</summary>
public class ContainerTests : ToolFolder
{
    [LinuxTheory]
    [InlineData("matches('É', '^é$', 'i') and year-from-date(current-date()) > 2000", "true\n", "")]
    [InlineData(
        "format-integer(21, 'w', 'de'), format-date(xs:date('2026-04-01'), '[D].[M].', 'de', (), ())",
        "einundzwanzig\n1.4.\n",
        "")]
    [InlineData("format-date(xs:date('2026-04-01'), '[MNn]', 'de', (), ())", "", "\"de\" needs ICU")]
    [InlineData("compare('a', 'B', 'http://www.w3.org/2013/collation/UCA')", "", "needs ICU")]
    [InlineData(
        "format-dateTime(current-dateTime(), '', (), (), 'Europe/Atlantis')",
        "\n",
        "no timezone named Europe/Atlantis")]
    [InlineData("--help", "Usage", "")]
    public void ItDoesWithoutIcuOrSaysThatItCannot(string expression, string output, string error)
    {
        // No ICU has this version, and .NET would end the process at the first use of a culture.
        (string written, string reported) = InRoot("DOTNET_SYSTEM_GLOBALIZATION_APPLOCALICU", "0", "xpath", expression);
        Assert.Contains(output, written);
        Assert.Contains(error, reported);
        Assert.Equal((output == "", error == ""), (written == "", reported == ""));
    }

    [UnixTheory]
    [InlineData("UTC-3", "PT3H\n", "")]
    [InlineData("Asia/Tokyo", "PT9H\n", "")]
    [InlineData("Europe/Atlantis", "PT0S\n", "TZ=Europe/Atlantis is unknown")]
    public void TheTimezoneIsReadOrSaidToBeUnknown(string zone, string output, string error)
    {
        (string written, string reported) = InRoot("TZ", zone, "xpath", "implicit-timezone()");
        Assert.Equal((output, error.Length == 0), (written, reported.Length == 0));
        Assert.Contains(error, reported);
    }

    [Fact]
    public void AnExceptionThatEscapesIsReportedInAFewLines()
    {
        var error = new StringWriter();
        var closed = new MemoryStream();
        closed.Dispose();
        Assert.Equal(1, Tool.Run([Stylesheet(CopyAll), "-"], new Terminal(closed, new MemoryStream(), error)));
        Assert.StartsWith("xslt40: internal error: ObjectDisposedException", error.ToString());
        Assert.InRange(error.ToString().Count('\n'), 2, 5);
    }

    private (string Output, string Error) InRoot(string variable, string value, params string[] arguments)
    {
        ProcessStartInfo start = StartOf("Xslt.Cli", "xslt40", Path.GetPathRoot(Root), arguments);
        start.Environment[variable] = value;
        using Process tool = Process.Start(start);
        return (tool.StandardOutput.ReadToEnd(), tool.StandardError.ReadToEnd());
    }
}
