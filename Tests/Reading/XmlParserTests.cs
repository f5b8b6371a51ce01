using System.Text;
using System.Xml;
using CsCheck;
using XPath.Core;
using XPath.Core.Output;
using XPath.Core.Reading;
using XPath.Core.Reading.Xml;
using XPath.Core.Resources;
using XPath.Core.Trees;
using static Tests.Reading.Documents;
using static Tests.Reading.RandomDocuments;

namespace Tests.Reading;

public class XmlParserTests
{
    [Fact]
    public void ReadsWhatXmlReaderReads() =>
        Seeded.Check(Any, xml => Assert.Equal(OutlineByXmlReader(xml), Outline(Read(xml))));

    [Fact]
    public void AgreesWithXmlReaderOnDamagedContent()
    {
        var samples = Gen.Select(
            Any, Gen.Int[0, 9999], Gen.OneOfConst("", "<", ">", "&", "\"", "--", "]]>", "\u0001", "/", " ", "="));
        Seeded.Check(samples, test =>
        {
            (string whole, int seed, string damage) = test;
            int start = whole.IndexOf("<r ", StringComparison.Ordinal), place = start + (seed % (whole.Length - start));
            string xml = whole.Remove(place, 1).Insert(place, damage);
            Assert.Equal(
                OrRefusal<XmlException>(() => OutlineByXmlReader(xml)),
                OrRefusal<ProcessingException>(() => Outline(Read(xml))));
        });
    }

    [Fact]
    public void ReadsTheSameHoweverTheBytesArrive()
    {
        var samples =
            Gen.Select(Any, Gen.Int[1, 9], Gen.OneOfConst(Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode));
        Seeded.Check(samples, test =>
        {
            (string xml, int most, Encoding encoding) = test;
            var stream = new TrickleStream([.. encoding.Preamble, .. encoding.GetBytes(xml)], most);
            Assert.Equal(Outline(Read(xml)), Outline(Read(Source.FromStream(stream))));
        });
    }

    [Fact]
    public void EveryConstructSurvivesTheEndOfTheWindow()
    {
        const string markup = "<é b='>\r\n&#x1F600;'>😀\r\n]]&gt;<![CDATA[<]]]><!--<--><?t <?></é>&amp;";
        for (int padding = 16_384 - 100; padding < 16_384; padding++)
        {
            string xml = $"<a>{new string('x', padding)}{markup}</a>", expected = OutlineByXmlReader(xml);
            Assert.Equal(expected, Outline(Read(xml)));
            Assert.Equal(expected, Outline(Read(Source.FromBytes(Encoding.UTF8.GetBytes(xml)))));
        }
    }

    [Theory]
    [InlineData("", 1, 1, "is empty")]
    [InlineData("\n<?xml version='1.0'?><a/>", 2, 1, "very first thing")]
    [InlineData("<a>\r\n  &nbsp;</a>", 2, 3, "&#160;")]
    [InlineData("<a>\n<b></a>", 2, 4, "Expected the end tag </b>, but found </a>")]
    [InlineData("<a>x & y</a>", 1, 7, "&amp;")]
    [InlineData("<a b=c/>", 1, 6, "quotation marks")]
    [InlineData("<a>\n <p:b/></a>", 2, 2, "xmlns:p")]
    [InlineData("<xmlns:a/>", 1, 1, "cannot have the prefix xmlns")]
    [InlineData("<a xmlns:p='u' xmlns:q='u' p:b='' q:b=''/>", 1, 1, "appears twice")]
    [InlineData("<a>\u0001</a>", 1, 4, "U+0001")]
    [InlineData("<a/><b/>", 1, 5, "one outermost element")]
    [InlineData("<a><b>", 1, 7, "</b>")]
    [InlineData("<!DOCTYPE a [<!ENTITY e '&e;'>]><a>&e;</a>", 1, 39, "refers to itself")]
    public void ErrorsSayWhereAndWhy(string xml, int line, int column, string message)
    {
        foreach (Source source in
            new[] { Source.FromString(xml), Source.FromStream(new TrickleStream(Encoding.UTF8.GetBytes(xml), 1)) })
        {
            var error = Assert.Throws<ProcessingException>(() => Read(source));
            Assert.Equal(("NotWellFormed", line, column), (error.Code.Name, error.Line, error.Column));
            Assert.Contains(message, error.Description);
        }
    }

    [Fact]
    public void LinesAreCountedAcrossWindows()
    {
        string xml = $"<a>{Repeat("<b/>\r\n", 50_000)}{new string(' ', 40_000)}</c>";
        var error = Assert.Throws<ProcessingException>(() => Read(xml));
        Assert.Equal((50_001, 40_001), (error.Line, error.Column));
    }

    [Theory]
    [InlineData("ISO-8859-1", "é")]
    [InlineData("windows-1252", "€")]
    [InlineData("Shift_JIS", "日本語")]
    [InlineData("UTF-16BE", "😀")]
    [InlineData("UTF-32", "😀")]
    [InlineData("IBM037", "é")]
    public void ReadsTheDeclaredEncoding(string name, string text)
    {
        byte[] bytes = Encodings.Find(name).GetBytes($"<?xml version='1.0' encoding='{name}'?><a>{text}</a>");
        Assert.Equal(text, Read(Source.FromStream(new TrickleStream(bytes, 1))).StringValue);
    }

    [Theory]
    [InlineData("<a>\nné</a>", "0xE9 is not valid UTF-8")]
    [InlineData("<?xml version='1.0' encoding='US-ASCII'?><a>é</a>", "no character in the encoding us-ascii")]
    [InlineData("<?xml version='1.0' encoding='UTF-16'?><a/>", "says UTF-16, but the bytes are UTF-8")]
    [InlineData("<?xml version='1.0' encoding='klingon'?><a/>", "klingon is not supported")]
    public void WrongEncodingsAreNamed(string latin1, string message) => Assert.Contains(
        message,
        Assert.Throws<ProcessingException>(() => Read(Source.FromBytes(Encoding.Latin1.GetBytes(latin1)))).Message);

    [Fact]
    public void Version11HasMoreLineEndsAndUndeclaresPrefixes()
    {
        Node root = Read("<?xml version='1.1'?><a xmlns:p='u'><b xmlns:p=''/>\r\u0085\u2028&#1;</a>").FirstElement;

        Assert.Equal("\n\n\u0001", root.StringValue);
        Assert.Null(root.FirstElement.Scope.Lookup("p"));
    }

    [Fact]
    public void TheDtdGivesTypesDefaultsAndEntities()
    {
        Node root = Read("""
            <!DOCTYPE a [
              <!ENTITY % more '<!ATTLIST a id ID #IMPLIED refs IDREFS "  x  y " xmlns CDATA #FIXED "urn:a">'> %more;
              <!ELEMENT a (b*)> <!NOTATION n SYSTEM 'n'> <!ENTITY picture PUBLIC 'p' 'urn:picture' NDATA n>
            ]><a id=' x '> <b> </b> &#32;<b/> kept </a>
            """).FirstElement;

        Assert.Equal("(Q{urn:a}a[AQ{}id=x][AQ{}refs=x y](Q{urn:a}b[T= ])(Q{urn:a}b)[T= kept ])", Outline(root));
        Assert.Equal(AttributeType.Id, root.Attribute(QName.Of("id")).AttributeType);
        Assert.Equal(AttributeType.IdRefs, root.Attribute(QName.Of("refs")).AttributeType);
        Assert.Equal(new UnparsedEntity("urn:picture", "p"), root.Tree.Details.UnparsedEntities["picture"]);
    }

    [Fact]
    public void ExternalEntitiesKeepTheirBaseAndConditionalSectionsApply()
    {
        ResourcePolicy policy = ResourcePolicy.None.WithResolver(uri => Source.FromString(uri == "file:///d/a.dtd"
            ? "<!ENTITY % on 'INCLUDE'><![IGNORE[<![ x ]]><!ENTITY e 'no'>]]><![%on;[<!ENTITY e SYSTEM 'sub/e.xml'>]]>"
            : "<?xml encoding='UTF-8'?><b/>"));
        var source = Source.FromString("<!DOCTYPE a SYSTEM 'd/a.dtd'><a>&e;</a>", new Uri("file:///a.xml"));

        Assert.Equal("file:///d/sub/e.xml", Read(source, policy: policy).FirstElement.FirstElement.BaseUri);
    }

    [Fact]
    public void ADeclarationThatAMissingEntityBreaksNamesIt()
    {
        ResourcePolicy policy = ResourcePolicy.None.WithResolver(uri => uri == "file:///a.dtd"
            ? Source.FromString("<!ENTITY % names SYSTEM 'names.ent'>%names;<!ELEMENT a (%b;)>")
            : null);
        var source = Source.FromString("<!DOCTYPE a SYSTEM 'a.dtd'><a/>", new Uri("file:///a.xml"));

        var error = Assert.Throws<ProcessingException>(() => Read(source, policy: policy));
        Assert.Contains("The part of the DTD in %names; was skipped", error.Message);
    }

    [Fact]
    public void APlaceInAnAttributeValueIsItsPlaceInTheFile()
    {
        Node element = Read(
            Source.FromString("\n <a b='x &lt;\r\n  y&#x1F600;z'/>"), new() { TracksLocations = true }).FirstElement;
        Node attribute = element.Attribute(QName.Of("b"));
        string value = attribute.StringValue;

        Assert.Equal("<text>:2:2", element.Location.ToString());
        Assert.Equal(
            ["<text>:2:8", "<text>:2:10", "<text>:3:3", "<text>:3:13"],
            "x<yz".Select(c => attribute.Location.Within(value, value.IndexOf(c)).ToString()));
    }

    [Fact]
    public void TheNearestXmlSpaceDecidesWhatIsStripped()
    {
        const string xml = "<a> <b xml:space='preserve'>\t<c xml:space='default'> </c>\n<d>\t</d></b> </a>";
        Assert.Equal("\t\n\t", Read(Source.FromString(xml), new() { StripsSpace = _ => true }).StringValue);
    }

    [Fact]
    public void AStepReadsNoMoreThanItNeeds()
    {
        using var stream = new TrickleStream("<a><b c='d'/>text</a>"u8.ToArray(), 1);
        var gate = new ResourceGate(ResourcePolicy.None, [], null);
        using var parser =
            new XmlParser(new TextDecoder(stream, false), null, new TreeBuilder(), gate, ReadOptions.Default);
        List<long> positions = [];
        while (parser.Step())
            positions.Add(stream.Position);

        Assert.Equal([13, 14, 15, 16, 17, 18, 21], positions.Distinct().Where(position => position > 6));
    }

    private static string OrRefusal<T>(Func<string> read)
        where T : Exception
    {
        try
        {
            return read();
        }
        catch (T)
        {
            return "refused";
        }
    }
}
