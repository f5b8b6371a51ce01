using XPath.Core.Text.Dates;

namespace Tests.Text;

public class PosixZoneTests
{
    [Theory]
    [InlineData("UTC-3", "2026-01-01T00:00:00", 180)]
    [InlineData("<+0530>-5:30", "2026-01-01T00:00:00", 330)]
    [InlineData("CET-1CEST,M3.5.0,M10.5.0/3", "2026-03-29T00:59:00", 60)]
    [InlineData("CET-1CEST,M3.5.0,M10.5.0/3", "2026-03-29T01:00:00", 120)]
    [InlineData("CET-1CEST,M3.5.0,M10.5.0/3", "2026-10-25T01:00:00", 60)]
    [InlineData("NZST-12NZDT,M9.5.0,M4.1.0/3", "2026-01-01T00:00:00", 780)]
    [InlineData("AAA5BBB,J60,300", "2024-03-01T08:00:00", -240)]
    [InlineData("Europe/Atlantis", "2026-01-01T00:00:00", null)]
    public void APosixZoneHasItsOffset(string zone, string utc, int? minutes) => Assert.Equal(
        minutes,
        (int?)PosixZone.OffsetAt(zone, System.Xml.XmlConvert.ToDateTimeOffset($"{utc}Z").UtcDateTime)?.TotalMinutes);
}
