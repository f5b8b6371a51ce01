using System.Diagnostics;
using XPath.Core.Reading;

namespace Tests.Cli;

/// <summary>Files as people save and name them give the clean file's result, or a message with the cure.</summary>
public sealed class SavedFileTests : ToolFolder
{
    private const string Declaration = "<?xml version='1.0' encoding='UTF-8'?>\n";
    private const string Expected = "Köln\n€ 5";
    private const string Rows = "string-join(//*:row ! string-join(*, '|'), '/')";

    /// <summary>A name, its clean content, and an expression that finds the text in it.</summary>
    private static readonly (string Name, string Content, string Query)[] Samples =
    [
        ("a.xsl", Sheet.Wrap($"<xsl:template name='xsl:initial-template'>{Expected}</xsl:template>"), null),
        ("a.xml", $"<a>{Expected}</a>\n", "string(a)"),
        ("a.json", "[\n\"Köln\\n€ 5\"\n]\n", "?1"),
        ("a.csv", $"a,\"{Expected}\"\nb,c\n", "string((//*:field)[2])"),
    ];

    [Theory]
    [InlineData("UTF-8", true, "\n")]
    [InlineData("UTF-8", false, "\r\n")]
    [InlineData("UTF-8", false, "\r")]
    [InlineData("UTF-16LE", true, "\r\n")]
    [InlineData("UTF-16BE", true, "\n")]
    [InlineData("UTF-32", true, "\n")]
    public void MarksLineEndsAndCapitalsChangeNothing(string encoding, bool isMarked, string lineEnd)
    {
        foreach ((string name, string content, string query) in Samples)
        {
            string text = (isMarked ? "\uFEFF" : "") + content.Replace("\n", lineEnd);
            string path = Save(name.ToUpperInvariant(), text, encoding);
            Assert.Equal(Expected, Result(query is null ? [path] : ["xpath", query, path]));
        }
    }

    [Theory]
    [InlineData("windows-1252")]
    [InlineData("ISO-8859-15")]
    [InlineData("GB18030")]
    [InlineData("UTF-16LE")]
    public void AnEncodingCanBeNamed(string encoding)
    {
        string declaration = Declaration.Replace("UTF-8", encoding);
        Assert.Equal(Expected, Result(Save("a.xsl", declaration + Samples[0].Content, encoding)));
        Assert.Equal(Expected, Result("xpath", "string(a)", Save("a.xml", declaration + Samples[1].Content, encoding)));
        Assert.Equal(
            Expected,
            Result("xpath", Samples[3].Query, Save("a.csv", Samples[3].Content, encoding), "--csv-encoding", encoding));
    }

    [Theory]
    [InlineData("a.xml", "\n" + Declaration + "<a/>", "must be the very first thing", "remove any blank line")]
    [InlineData("a.xml", Declaration + "<a>é</a>", "0xE9 is not valid UTF-8", "encoding=\"windows-1252\"")]
    [InlineData("a.xml", "<?xml version='1.0' encoding='UTF-16'?><a/>", "bytes are UTF-8", "Correct the declaration")]
    [InlineData("a.xml", "<a>&nbsp;</a>", "&nbsp; is not declared", "&#160;")]
    [InlineData("a.xml", "", "is empty", "at least one element")]
    [InlineData("a.json", "\"é\"", "0xE9 is not valid UTF-8", "save it as UTF-8\n")]
    [InlineData("a.json", "\n", "is empty", "needs a value")]
    [InlineData("a.json", "[1,\n]", "found \"]\"", "Remove the comma")]
    [InlineData("a.json", "// a\n1", "no comments", "remove it")]
    [InlineData("a.json", "[\0]\0", "UTF-16 without a byte-order mark", "save it as UTF-8")]
    [InlineData("a.csv", "a\0,\0", "UTF-16 without a byte-order mark", "save it as UTF-8")]
    [InlineData("a.csv", "é,a", "0xE9 is not valid UTF-8", "--csv-encoding")]
    [InlineData("a.csv", "a;1,5\nb;2,5", "could be ',' or ';'", "--csv-separator")]
    public void AForbiddenFormIsNamedWithItsCure(string name, string latin1, string cause, string cure)
    {
        string path = Save(name, latin1, "ISO-8859-1");
        Check(4, Run("xpath", ".", path));
        if (name == "a.xml")
            Check(3, Run(path));

        void Check(int code, (int Code, string Output, string Error) run)
        {
            Assert.Equal((code, ""), (run.Code, run.Output));
            Assert.StartsWith($"~/{name}:", run.Error);
            Assert.Contains(cause, run.Error);
            Assert.Contains(cure, run.Error);
        }
    }

    [Theory]
    [InlineData("name;price\ntea;1,5\n", "name|price/tea|1,5")]
    [InlineData("a\tb, c\n1\t2\n", "a|b, c/1|2")]
    [InlineData("\"a,b\";c\n\"d,\ne\";f", "a,b|c/d,\ne|f")]
    [InlineData("a,b\nc;d;e,f", "a|b/c;d;e|f")]
    [InlineData("Prices\na;b\n1;2", "Prices/a|b/1|2")]
    [InlineData("note\na;b\nc", "note/a;b/c")]
    [InlineData("sep=|\r\na,b|c", "a,b|c")]
    [InlineData("a;1,5", "a|1,5", "--csv-separator", ";")]
    [InlineData("a;b\tc", "a;b|c", "--csv-separator", "tab")]
    [InlineData("a;b\n1;2", "1|2", "--csv-header")]
    [InlineData("", "")]
    public void TheSeparatorOfCsvIsFoundOrGiven(string csv, string rows, params string[] options)
    {
        Assert.Equal(rows, Result(["xpath", Rows, Write("a.tsv", csv), .. options]));
        Assert.Equal(rows, Result(["xpath", $"$d ! {Rows}", "--param-doc", $"d={Write("a.csv", csv)}", .. options]));
        Assert.Equal((0, rows + "\n", ""), RunOn(csv, ["xpath", Rows, "-", "--input-format", "csv", .. options]));
    }

    [Fact]
    public void AHeaderNamesTheColumns() => Assert.Equal(
        "2", Result("xpath", "string(//*[@column = 'b'])", Write("a.csv", "a;b\n1;2"), "--csv-header"));

    [Theory]
    [InlineData("--csv-separator", ";;")]
    [InlineData("--csv-separator", "\"")]
    [InlineData("--csv-encoding", "ansi")]
    public void ABadCsvOptionIsAUsageError(string option, string value) =>
        Assert.Equal(2, Run("xpath", ".", Write("a.csv", "a"), option, value).Code);

    [Theory]
    [InlineData("a b")]
    [InlineData("a#b")]
    [InlineData("100% a%20b%2F")]
    [InlineData("a?b=c&d")]
    [InlineData("[a] (b) {c}")]
    [InlineData("Köln 日本😀")]
    [InlineData("a!b;c+d'e")]
    [InlineData("-a")]
    public void OddNamesWorkEverywhere(string name)
    {
        Write($"{name}/module.xsl", Sheet.Wrap("<xsl:variable name='v' select='1'/>"));
        Write($"{name}/text", "2");
        Write($"{name}/entity", "3");
        Write($"{name}/data.xml", "<a>4</a>");
        string input = Write($"{name}/{name}.xml", "<!DOCTYPE a [<!ENTITY e SYSTEM 'entity'>]><a b='data.xml'>&e;</a>");
        string sheet = Write($"{name}/{name}.xsl", Sheet.Wrap("""
            <xsl:include href="module.xsl"/>
            <xsl:template match="/">
              <xsl:value-of select="$v, unparsed-text('text'), a, document(a/@b), exists(document('')/*),
                                    doc(document-uri(.)) is ., count(uri-collection('.'))"/>
              <xsl:result-document href="second">5</xsl:result-document>
            </xsl:template>
            """));

        Assert.Equal((0, "", ""), Run(sheet, input, "-o", $"~/out/{name}/{name}", "--sandbox", "--trust-input"));
        Assert.Equal(
            new[] { $"{name}=1 2 3 4 true true 6", "second=5" }.Order(StringComparer.Ordinal), Files($"out/{name}"));
        Assert.StartsWith($"~/{name}/{name}.xsl:1:1: error", Run(Write($"{name}/{name}.xsl", "x")).Error);
    }

    [Fact]
    public void ANameCanStartWithADash()
    {
        Write("-o.xsl", Sheet.Wrap(CopyAll));
        Write("-q.xml", "<a/>");
        using Process tool = Start("-o", "-out.xml", "--", "-o.xsl", "-q.xml");
        Assert.Equal("", tool.StandardError.ReadToEnd());
        tool.WaitForExit();
        Assert.Equal("<a/>", File.ReadAllText(Path.Join(Root, "-out.xml")));
    }

    private string Save(string name, string text, string encoding)
    {
        string path = Path.Join(Root, name);
        File.WriteAllBytes(path, Encodings.Find(encoding).GetBytes(text));
        return path;
    }

    private string Result(params string[] arguments)
    {
        (int code, string output, string error) = Run(arguments);
        Assert.Equal((0, ""), (code, error));
        return output.TrimEnd('\n');
    }
}
