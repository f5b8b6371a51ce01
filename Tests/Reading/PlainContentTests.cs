using System.Text;
using CsCheck;
using XPath.Core;
using XPath.Core.Reading;
using static Tests.Reading.Documents;

namespace Tests.Reading;

/// <summary>
/// The parser's inner loop gives what its general steps give. When it tracks locations, it takes only those steps.
/// </summary>
public class PlainContentTests
{
    /// <summary>Some start alike, and some end just before, at or after the end of a vector.</summary>
    private static readonly Gen<string> Name = Gen.OneOfConst(
        "a", "ab", "a-b", "p:a", "p:ab", "имя", "имена", "名", new string('n', 15), new string('n', 16), new string('n', 17),
        new string('n', 32), new string('n', 31) + "x", new string('n', 250));

    private static readonly Gen<string> Text = Gen.OneOfConst(
        "", "x", "\n  ", "]", "]x]]", "a &amp; b", "&lt;&gt;&quot;&apos;&amp;amp;", " &#32;", "\u3C26\u263C\u803C\u013C",
        "😀", "\r\n", "<!--c-->", "<?p d?>", "<![CDATA[<]]>", new string('t', 15), new string('t', 16),
        new string('t', 5000));

    private static readonly Gen<string> Attributes = Gen.OneOfConst(
        "", " ", "\n", " k='v'", " k=''", " k=\"a/\" kk='>' p:k='\u2722'", "\n\tk = 'v' ",
        " k='a&amp;b' a='\"'", " k='a\tb'",
        " a='1' ab='2' a-b='3'", $" k='{new string('v', 16)}'", " xml:space='preserve'", " xml:space='default' k='v'",
        " xml:id='i' xml:lang='de'", " xmlns='urn:d'", " k='v' xmlns:p='urn:other' p:k='w'",
        string.Concat(Enumerable.Range(0, 40).Select(i => $" n{i}='{i}'")));

    private static readonly Gen<string> Content = Gen.Recursive<string>((depth, inner) => Gen.OneOf(
        Text,
        Gen.Select(Name, Attributes, (name, attributes) => $"<{name}{attributes}/>"),
        Gen.Select(
            Name,
            Gen.OneOf(Gen.Const(""), Attributes),
            depth > 3 ? Text : inner,
            Gen.OneOfConst("", "", " "),
            (name, more, content, space) => $"<{name}{more}>{content}</{name}{space}>")).Array[0, 6].Select(string.Concat));

    private static readonly Gen<string> Document = Content.Select(content => $"<r xmlns:p='urn:p'>{content}{content}</r>");

    [Fact]
    public void ADocumentIsReadAsXmlReaderReadsIt() => Seeded.Check(
        Gen.Select(Document, Gen.OneOfConst(1, 7, 100, 100_000)),
        sample => Assert.Equal(
            OutlineByXmlReader(sample.Item1),
            Outline(Read(Source.FromStream(new TrickleStream(Encoding.UTF8.GetBytes(sample.Item1), sample.Item2))))),
        count: 300);

    [Fact]
    public void ADamagedDocumentGivesTheSameTreeOrError() => Seeded.Check(
        Gen.Select(Document, Gen.Double[0, 1], Gen.OneOfConst("", "<", ">", "/", "n", "</a>", "<q:a>", "]]>", "&")),
        sample =>
        {
            int tag = Math.Max(sample.Item1.LastIndexOf('<', (int)(sample.Item2 * (sample.Item1.Length - 1))), 0);
            int place = Math.Min(tag + (sample.Item1.Length % 5), sample.Item1.Length - 1);
            string xml = sample.Item1.Remove(place, 1).Insert(place, sample.Item3);
            Assert.Equal(Outcome(xml, new ReadOptions { TracksLocations = true }), Outcome(xml, ReadOptions.Default));
        },
        count: 600);

    [Fact]
    public void TheSameWhitespaceIsStripped() => Seeded.Check(
        Document,
        xml =>
        {
            var stripping = new ReadOptions { StripsSpace = name => name.Local != "ab" };
            Assert.Equal(Outcome(xml, stripping with { TracksLocations = true }), Outcome(xml, stripping));
        },
        count: 300);

    /// <summary>The first element makes the names known, so that the inner loop meets the second.</summary>
    [Theory]
    [InlineData("<a k='1' k='2'/>", "appears twice")]
    [InlineData("<a p:k='1' q:k='2'/>", "appears twice")]
    [InlineData("<a k='1'p:k='2'/>", "Expected whitespace")]
    [InlineData("<a k='1' z:k='2'/>", "is not declared")]
    [InlineData("<a k='<'/>", "cannot hold <")]
    [InlineData("<a k=1/>", "quotation marks")]
    [InlineData("<a k='1'/ >", "> after /")]
    [InlineData("<a>]]></a>", "]]&gt;")]
    [InlineData("<a>&am;</a>", "am")]
    public void AFaultAmongKnownNamesIsFound(string fault, string message) => Assert.Contains(
        message,
        Outcome(
            $"<r xmlns:p='u' xmlns:q='u'><a k='' p:k=''/><a q:k=''/><b xmlns:z='z' z:k=''/><a/>{fault}<a/></r>",
            ReadOptions.Default));

    [Theory]
    [InlineData(40, true)]
    [InlineData(41, false)]
    public void TheLimitOnNestingIsExact(int depth, bool isAllowed)
    {
        string xml = Repeat("<a>", depth) + "x" + Repeat("</a>", depth);
        ResourcePolicy policy = ResourcePolicy.None.WithLimit(ResourceLimit.Nesting, 40);
        Assert.Equal(
            isAllowed ? "x" : "LimitExceeded",
            Sheet.ResultOrError(() => Read(Source.FromString(xml), policy: policy).StringValue));
    }

    private static string Outcome(string xml, ReadOptions options)
    {
        try
        {
            return Outline(Read(Source.FromString(xml), options));
        }
        catch (ProcessingException error)
        {
            return error.Message;
        }
    }
}
