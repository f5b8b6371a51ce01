using System.Text;
using System.Text.Json;
using CsCheck;
using Tests.Reading;
using XPath.Core;
using XPath.Core.Diagnostics;
using XPath.Core.Model.Collections;
using XPath.Core.Reading;
using XPath.Core.Reading.Csv;
using XPath.Core.Reading.Json;
using XPath.Core.Serialization;
using XPath.Core.Trees;
using static Tests.Serialization.Serializing;

namespace Tests.Serialization;

public class RoundTripTests
{
    private static readonly Gen<string> Text = Pieces.Select(string.Concat);

    private static readonly Gen<Sequence> Json = Gen.Recursive<Sequence>((depth, inner) => Gen.OneOf(
        Text.Select(text => (Sequence)text),
        Gen.Double.Where(double.IsFinite).Select(number => (Sequence)number),
        Gen.Bool.Select(value => value ? (Sequence)(depth % 2 == 0) : Sequence.Empty),
        inner.Array[0, depth > 3 ? 0 : 4].Select(members => (Sequence)ArrayItem.Of(members)),
        Gen.Select(Text, inner).Array[0, depth > 3 ? 0 : 4].Select(entries =>
            (Sequence)entries.Aggregate(MapItem.Empty, (map, entry) => map.Put(entry.Item1, entry.Item2)))));

    [Fact]
    public void DocumentsComeBack()
    {
        var samples =
            Gen.Select(RandomDocuments.Any, Gen.OneOfConst("", "encoding=UTF-16", "version=1.1", "line-ending=\\r\\n"));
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
    public void PlainTextComesBack() => Seeded.Check(Gen.Select(Text, EncodingNames), test =>
    {
        (string text, string encoding) = test;
        Assert.Equal(
            Has(encoding, text) ? text : "SERE0008",
            OrError(() => Decode(Bytes(text, Given($"method=text encoding={encoding}")), encoding)));
    });

    [Fact]
    public void AnAdaptiveStringIsALiteral() =>
        Seeded.Check(Text.Where(text => !text.Contains('\r')), text => Assert.Equal(text, Query.Text(Describe(text))));

    [Fact]
    public void JsonComesBack() =>
        Seeded.Check(Gen.Select(Json, EncodingNames, Gen.Bool), test =>
        {
            (Sequence value, string encoding, bool indents) = test;
            byte[] bytes = Bytes(value, Given($"method=json encoding={encoding} indent={(indents ? "yes" : "no")}"));
            string json = Decode(bytes, encoding);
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
        var samples = Gen.Select(
            Text.Array[0, 3].Array[0, 3], Gen.OneOfConst(",", ";", "😀"), Gen.OneOfConst("\"", "'"), EncodingNames);
        Seeded.Check(samples, test =>
        {
            (string[][] rows, string separator, string quote, string encoding) = test;
            Sequence value = [.. rows.Select(row => ArrayItem.Of([.. row]))];
            SerializationParameters parameters = Given(
                $"method=csv csv-separator={separator} csv-quote-character={quote} "
                + $"line-ending=\\r\\n encoding={encoding}");
            var options = new CsvOptions { Separator = separator, Quote = quote };
            Assert.Equal(
                rows.All(row => Has(encoding, string.Join(separator, row)))
                    ? JsonSerializer.Serialize(rows.Select(row => row.Select(TextResource.NormalizeNewlines)))
                    : "SERE0008",
                OrError(() => JsonSerializer.Serialize(
                    new CsvParser(Decode(Bytes(value, parameters), encoding), null, options).Parse())));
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
