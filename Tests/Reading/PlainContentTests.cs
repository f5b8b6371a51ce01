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
        "", "x", "\n  ", "]", "a &amp; b", "😀", "\r\n", "<!--c-->", "<?p d?>", "<![CDATA[<]]>", new string('t', 15),
        new string('t', 16), new string('t', 5000));

    private static readonly Gen<string> Content = Gen.Recursive<string>((depth, inner) => Gen.OneOf(
        Text,
        Gen.Select(Name, Gen.OneOfConst("/", " /", " k='v'/"), (name, end) => $"<{name}{end}>"),
        Gen.Select(
            Name,
            Gen.OneOfConst("", "", "", " ", "\n", " k='v'", " xmlns='urn:d'", " xmlns:p='urn:other'"),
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
