using System.Text;
using Tests.Resources;
using XPath.Core;
using XPath.Core.Reading;
using XPath.Core.Serialization;
using XPath.Core.Serialization.Parameters;

namespace Tests.Reading;

public sealed class SourceFormatTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("a.XML", "<a>é\r\n</a>", "<a>é\n</a>")]
    [InlineData("a.JSON", "{\r\n\"é\": [1, null]}", "{\"é\":[1,()]}")]
    [InlineData("a.txt", "é", "\"é\"")]
    [InlineData("a.Htm", "<p>é", "<html xmlns=\"http://www.w3.org/1999/xhtml\"><head/><body><p>é</p></body></html>")]
    [InlineData(
        "a.csv",
        "é\r\n",
        "<csv xmlns=\"http://www.w3.org/2005/xpath-functions\"><rows><row><field>é</field></row></rows></csv>")]
    public void TheExtensionGivesTheFormatAndAMarkTheEncoding(string name, string content, string expected)
    {
        Assert.Equal(expected, Read(_folder.Write(name, content)));
        foreach (Encoding encoding in
            new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32 })
            Assert.Equal(expected, Read(_folder.Write(name, [.. encoding.Preamble, .. encoding.GetBytes(content)])));
    }

    [Theory]
    [InlineData("a.json", "{\n  \"a\": 1,\n}", "a.json:3:1: error FOJS0001: Expected a key")]
    [InlineData("a.json", "[\n\"é\"]", "a.json:2:2: error FOUT1200: The byte 0xE9")]
    [InlineData("a.csv", "a\r\nb,\"c\"d", "a.csv:2:6: error FOCV0001")]
    public void ErrorsAreLocated(string name, string latin1, string message) => Assert.Contains(
        message,
        Assert.Throws<ProcessingException>(() => Read(_folder.Write(name, Encoding.Latin1.GetBytes(latin1)))).Message);

    [Theory]
    [InlineData(SourceFormat.Json, "[\n1 2]", 3)]
    [InlineData(SourceFormat.Csv, "a\n\"b\"c", 4)]
    public void ErrorsAreLocatedInASourceWithoutAUri(SourceFormat format, string text, int column)
    {
        var error = Assert.Throws<ProcessingException>(() => Source.FromString(text, null, format).Parse());
        Assert.Equal((2, column), (error.Line, error.Column));
    }

    [Theory]
    [InlineData(SourceFormat.Text)]
    [InlineData(SourceFormat.Csv)]
    public void HalfASurrogatePairIsRefused(SourceFormat format)
    {
        var error = Assert.Throws<ProcessingException>(() => Source.FromString("😀\n\uD83D", null, format).Parse());
        Assert.Equal(("FOUT1190", 2, 1), (error.Code.Name, error.Line, error.Column));
    }

    [Theory]
    [InlineData("<meta charset=koi8-r><p>\u00C1", "а")]
    [InlineData("<!-- <meta charset=koi8-r> --><p>\u0080", "€")]
    public void HtmlBytesFollowTheirMetaOrAreWindows1252(string latin1, string text) =>
        Assert.Contains($"<p>{text}</p>", Read(_folder.Write("a.html", Encoding.Latin1.GetBytes(latin1))));

    [Fact]
    public void WhatIsNoCharacterInHtmlIsReplaced() => Assert.Equal(
        "a\uFFFD \uFFFD😀\uFFFD \uFFFD",
        XPathQuery.Compile("string-join(//*:p/(@*, node()), ' ')").Evaluate(
            Source.FromString("<p t='a&#xFFFF;'>&#xFFFE;😀\uDE00<!--\uFFFF-->", null, SourceFormat.Html)).ToString());

    [Fact]
    public void AMissingFileIsNamed() =>
        Assert.Contains(
            "gone.xml: there is no such file",
            Assert.Throws<ProcessingException>(() => Read(_folder.PathOf("gone.xml"))).Message);

    private string Read(string path) => Serializer.ToString(
        Source.FromFile(path).Read(_folder.Gate(ResourcePolicy.None), ReadOptions.Default),
        SerializationParameters.Default.With(Parameter.Method, "adaptive").With(Parameter.OmitXmlDeclaration, true));
}
