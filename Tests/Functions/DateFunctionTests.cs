namespace Tests.Functions;

public class DateFunctionTests
{
    [Theory]
    [InlineData(
        "xs:duration('-P25M3DT4H5M6.5S') ! (years-from-duration(.), hours-from-duration(.), seconds-from-duration(.))",
        "-2 -4 -6.5")]
    [InlineData("parts-of-dateTime(xs:gMonthDay('--03-09-02:30'))?*", "3 9 -PT2H30M")]
    [InlineData("build-dateTime(parts-of-dateTime(xs:time('01:02:03.5Z')))", "01:02:03.5Z")]
    [InlineData("dateTime(xs:date('2030-05-06'), xs:time('07:08:09+02:00'))", "2030-05-06T07:08:09+02:00")]
    [InlineData("unix-dateTime(86400001)", "1970-01-02T00:00:00.001Z")]
    [InlineData("adjust-date-to-timezone(xs:date('2030-01-01+01:00'), seconds(0))", "2029-12-31Z")]
    [InlineData("civil-timezone(xs:dateTime('2021-07-01T00:00:00Z'), 'Europe/Berlin')", "PT2H")]
    [InlineData("parse-ietf-date('sunday, 6-Nov-94 8:49 +530 (EST)')", "1994-11-06T08:49:00+05:30")]
    [InlineData("parse-ietf-date('Nov  6 08:49:37.5 PDT 2004')", "2004-11-06T08:49:37.5-07:00")]
    public void Components(string expression, string expected) =>
        Assert.Equal(expected, Query.Text(expression));

    [Theory]
    [InlineData(
        "format-date(xs:date('2027-01-03'), '[FNn,*-3] [D1o] [MN] [Y01] [[W[W]]]')",
        "Sun 3rd JANUARY 27 [W53]")]
    [InlineData("format-date(xs:date('2027-03-01'), '[Dwo] [MNn], [FNn]', 'de')", "erste März, Montag")]
    [InlineData("('[D] [Mn],', '[Mn]') ! format-date(xs:date('2027-03-01'), ., 'pl')", "1 marca, marzec")]
    [InlineData("format-date(xs:date('2027-03-01'), '[MNn]', 'qqq')", "[Language: en]March")]
    [InlineData("format-date(xs:date('2027-03-01'), '[Y]', 'en', 'VS')", "[Calendar: AD]2027")]
    [InlineData("format-date(xs:date('1917-11-07'), '[D] [MNn]', 'en', 'OS')", "25 October")]
    [InlineData("('AD', 'ISO') ! format-date(xs:date('-0043-03-13'), '[Y][EN]', (), .)", "44BC 43-")]
    [InlineData("('BE', 'JE', 'SH', 'AM') ! format-date(xs:date('2024-03-20'), '[Y]', (), .)", "2567 6 1403 5784")]
    [InlineData("format-date(xs:date('2024-03-20'), '[MNn]', 'fa', 'SH')", "فروردین")]
    [InlineData("format-time(xs:time('00:05:09.0789'), '[h]:[m]:[s].[f001] [PN] [f]')", "12:05:09.078 AM 0789")]
    [InlineData(
        "format-time(xs:time('12:00:00-03:30'), '[Z] [Z0] [Z0000] [z] [ZZ]')",
        "-03:30 -3:30 -0330 GMT-03:30 -03:30")]
    [InlineData("format-dateTime(xs:dateTime('2021-07-01T12:00:00Z'), '[H] [ZN]', (), (), 'Europe/Vienna')", "14 CEST")]
    [InlineData(
        "format-dateTime(xs:dateTime('2021-01-01T12:00:00Z'), '[H] [ZN]', (), (), 'America/Bogota')",
        "7 -05:00")]
    public void Pictures(string expression, string expected) =>
        Assert.Equal(expected, Query.Text(expression));

    [Theory]
    [InlineData("dateTime(xs:date('2030-05-06Z'), xs:time('07:08:09+02:00'))", "FORG0008")]
    [InlineData("adjust-time-to-timezone(xs:time('01:00:00'), seconds(30))", "FODT0003")]
    [InlineData("civil-timezone(current-dateTime(), 'Atlantis/Capital')", "FODT0004")]
    [InlineData("build-dateTime(dateTime-record(year := 2030, day := 1))", "FODT0005")]
    [InlineData("build-dateTime(dateTime-record(month := 4, day := 31))", "FORG0001")]
    [InlineData("parse-ietf-date('31 Feb 2020 00:00')", "FORG0010")]
    [InlineData("format-date(current-date(), '[H]')", "FOFD1350")]
    [InlineData("format-date(current-date(), '[Y')", "FOFD1340")]
    [InlineData("format-date(current-date(), '[Y,99999999999]')", "FOFD1340")]
    [InlineData("format-date(current-date(), '[Y]', (), 'XX')", "FOFD1340")]
    public void Errors(string expression, string code) => Assert.Equal(code, Query.Error(expression));
}
