using System.Text;
using System.Text.Json;
using CsCheck;
using Tests.Reading;
using XPath.Core;
using XPath.Core.Model.Collections;
using XPath.Core.Reading;
using XPath.Core.Reading.Csv;
using XPath.Core.Reading.Json;
using XPath.Core.Resources;
using XPath.Core.Serialization;
using XPath.Core.Trees;
using static Tests.Serialization.Serializing;

namespace Tests.Serialization;

public class RoundTripTests
{
    private static readonly Gen<string> Encoding =
        Gen.OneOfConst("UTF-8", "UTF-16", "US-ASCII", "windows-1252", "Shift_JIS");

    private static readonly Gen<string> Text = Gen.OneOfConst(
        "a", "plain and rather long", " ", "\n", "\t", "\"", "'", "\\", "/", ",", ";", "<", "&", "]]>", "]", "é", "日",
        "😀", "\u0001",
        "\u0085", "\u2028").Array[0, 6].Select(string.Concat);

    private static readonly Gen<Sequence> Json = Gen.Recursive<Sequence>((depth, inner) => Gen.OneOf(
        Text.Select(text => (Sequence)(text + "\r")),
        Gen.Double.Where(double.IsFinite).Select(number => (Sequence)number),
        Gen.Bool.Select(value => value ? (Sequence)(depth % 2 == 0) : Sequence.Empty),
        inner.Array[0, depth > 3 ? 0 : 4].Select(members => (Sequence)ArrayItem.Of(members)),
        Gen.Select(Text, inner).Array[0, depth > 3 ? 0 : 4].Select(entries =>
            (Sequence)entries.Aggregate(MapItem.Empty, (map, entry) => map.Put(entry.Item1, entry.Item2)))));

    [Fact]
    public void DocumentsComeBack()
    {
        var samples =
            Gen.Select(Documents.Any, Gen.OneOfConst("", "encoding=UTF-16", "version=1.1", "line-ending=\\r\\n"));
        Seeded.Check(samples, test =>
        {
            // XML 1.1 would read U+0085 in a comment as a line end.
            Node document =
                Documents.Read(test.Item2 == "version=1.1" ? test.Item1.Replace('\u0085', 'x') : test.Item1);
            byte[] bytes = Bytes(document, Given($"omit-xml-declaration=no cdata-section-elements=a {test.Item2}"));
            Assert.Equal(Documents.Outline(document), Documents.Outline(Documents.Read(Source.FromBytes(bytes))));
        });
    }

    [Fact]
    public void TextComesBackInEveryEncoding() =>
        Seeded.Check(Gen.Select(Text, Encoding, Gen.OneOfConst("a", "b")), test =>
        {
            (string text, string encoding, string cdata) = (test.Item1 + "\r", test.Item2, test.Item3);
            var builder = new TreeBuilder();
            builder.StartElement(QName.Of("a"), NamespaceScope.Empty);
            builder.Attribute(QName.Of("b"), text);
            builder.Text(text);
            builder.EndElement();
            byte[] bytes = Bytes(
                builder.FinishAndRelease(null),
                Given($"omit-xml-declaration=no version=1.1 encoding={encoding} cdata-section-elements={cdata}"));
            Assert.Equal(
                $"((Q{{}}a[AQ{{}}b={text}][T={text}]))", Documents.Outline(Documents.Read(Source.FromBytes(bytes))));
        });

    [Fact]
    public void JsonComesBack() =>
        Seeded.Check(Gen.Select(Json, Encoding, Gen.Bool), test =>
        {
            (Sequence value, string encoding, bool indents) = test;
            byte[] bytes = Bytes(value, Given($"method=json encoding={encoding} indent={(indents ? "yes" : "no")}"));
            string json = TextResource.Read(new TextDecoder(bytes), null, new TextOptions { Encoding = encoding });
            using var independent = JsonDocument.Parse(json);
            Sequence back = JsonValueBuilder.Parse(
                JsonSerializer.Serialize(independent), null, JsonOptions.Default, Limits.Default);

            Assert.Equal(
                Describe(value), Describe(JsonValueBuilder.Parse(json, null, JsonOptions.Default, Limits.Default)));
            Assert.Equal(Describe(value), Describe(back));
        });

    [Fact]
    public void CsvComesBack()
    {
        var samples =
            Gen.Select(Text.Array[0, 4].Array[0, 4], Gen.OneOfConst(",", ";", "😀"), Gen.OneOfConst("\"", "'"));
        Seeded.Check(samples, test =>
        {
            (string[][] rows, string separator, string quote) = test;
            Sequence value = [.. rows.Select(row => ArrayItem.Of([.. row]))];
            string csv = Serializer.ToString(
                value, Given($"method=csv csv-separator={separator} csv-quote-character={quote} line-ending=\\r\\n"));
            Assert.Equal(
                rows, new CsvParser(csv, null, new CsvOptions { Separator = separator, Quote = quote }).Parse());
        });
    }

    [Fact]
    public void TextSurvivesTheEndOfTheBuffer()
    {
        for (int padding = 32_768 - 40; padding <= 32_768; padding++)
        {
            string xml = $"<a>{new string('x', padding)}😀é&amp;<long-name b=\"日&quot;\"/>tail of the text</a>";
            Assert.Equal(xml, new UTF8Encoding().GetString(Bytes(Documents.Read(xml), Given(""))));
            Assert.Equal(xml, Serializer.ToString(Documents.Read(xml), Given("")));
        }
    }

    private static string Describe(Sequence value) => Serializer.ToString(value, Given("method=adaptive"));
}
