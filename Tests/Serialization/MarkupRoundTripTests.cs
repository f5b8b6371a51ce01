using System.Text.RegularExpressions;
using System.Xml.Linq;
using CsCheck;
using Tests.Reading;
using XPath.Core;
using XPath.Core.Trees;
using Xslt.Runtime;
using static Tests.Serialization.Serializing;

namespace Tests.Serialization;

/// <summary>Text in each place of XML, XHTML and HTML comes back, or gets the error that is foreseen.</summary>
public class MarkupRoundTripTests
{
    /// <summary>The text arrives in pieces, so that what must be escaped can be split between two.</summary>
    private static readonly Stylesheet Placing = Sheet.Compile("""
        <xsl:param name="place"/>
        <xsl:param name="pieces"/>
        <xsl:template name="xsl:initial-template">
          <html><head/><body>
            <xsl:switch select="$place">
              <xsl:when test="'attribute'"><p title="{string-join($pieces)}"/></xsl:when>
              <xsl:when test="'comment'"><xsl:comment select="string-join($pieces)"/></xsl:when>
              <xsl:when test="'instruction'">
                <xsl:processing-instruction name="p" select="string-join($pieces)"/>
              </xsl:when>
              <xsl:otherwise>
                <xsl:element name="{$place}">
                  <xsl:for-each select="$pieces"><xsl:value-of select="."/></xsl:for-each>
                </xsl:element>
              </xsl:otherwise>
            </xsl:switch>
            <b>end</b>
          </body></html>
        </xsl:template>
        """);

    [Fact]
    public void XmlAndXhtml()
    {
        Gen<string> places = Gen.OneOfConst("p", "cdata", "script", "attribute", "comment", "instruction");
        var samples = Gen.Select(
            Pieces, places, EncodingNames, Gen.OneOfConst("xml", "xhtml"), Gen.OneOfConst("1.0", "1.1"));
        Seeded.Check(samples, test =>
        {
            (string[] pieces, string place, string encoding, string method, string version) = test;
            string text = Documents.Outline(TreeOf(place, pieces));
            bool isLiteral = place is "comment" or "instruction";
            bool isForbidden =
                version == "1.0" ? text.Contains('\u0001') : isLiteral && text.ContainsAny('\u0001', '\u009F');
            string expected = !isLiteral ? text
                : Regex.Replace(text, version == "1.0" ? "\r\n?" : "\r[\n\u0085]?|[\u0085\u2028]", "\n");

            // The space between the target of an instruction and its data takes in a line end that follows it.
            expected = Regex.Replace(expected, @"(?<=\[PQ\{\}p=)[ \t\n]+", "");
            Assert.Equal(
                isForbidden ? "SERE0006" : isLiteral && !Has(encoding, text) ? "SERE0008" : expected,
                OrError(() => Documents.Outline(Documents.Read(Source.FromBytes(Write(
                    place, pieces, $"method={method} version={version} encoding={encoding}"))))));
        });
    }

    [Fact]
    public void Html()
    {
        // A parser reads the reference for U+0080 to U+009F as a character of windows-1252.
        var samples = Gen.Select(
            Pieces.Where(pieces => !string.Concat(pieces).ContainsAny('\u0085', '\u009F')),
            Gen.OneOfConst("p", "cdata", "title", "script", "script", "style", "attribute", "comment"),
            EncodingNames,
            Gen.OneOfConst("4.01", "5"));
        Seeded.Check(samples, test =>
        {
            (string[] pieces, string place, string encoding, string version) = test;
            string text = string.Concat(pieces), outline = Documents.Outline(TreeOf(place, pieces));
            bool isRaw = place is "script" or "style", isLiteral = isRaw || place == "comment";
            string expected =
                isLiteral ? OneLineEnd(outline).Replace("[C=>", "[C= >").Replace("[C=->", "[C= ->") : outline;
            string actual = OrError(() => OutlineOfHtml(
                Decode(Write(place, pieces, $"method=html html-version={version} encoding={encoding}"), encoding)));

            // The parser is the judge of whether the text would have moved the end of its element.
            bool isForbidden = (version != "5" && text.Contains('\u0001')) || (isRaw && expected
                != OutlineOfHtml($"<html><head></head><body><{place}>{text}</{place}><b>end</b></body></html>"));
            Assert.Equal(isForbidden ? "SERE0014" : isLiteral && !Has(encoding, text) ? "SERE0008" : expected, actual);
        });
    }

    [Theory]
    [InlineData("script", "</ScR", "iPt\t")]
    [InlineData("STYLE", "<", "/style/")]
    [InlineData("script", "<!-", "-<SCRIPT ")]
    public void TextCannotMoveTheEndOfItsElement(string place, params string[] pieces) =>
        Assert.Equal("SERE0014", Sheet.Error(() => Write(place, pieces, "method=html")));

    [Theory]
    [InlineData("""<xsl:value-of select="'&lt;/script>'" disable-output-escaping="yes"/>""", "", "</script>")]
    [InlineData("&lt;/script>", "use-character-maps='m'", @"\u003C/script>")]
    [InlineData(@"<xsl:comment>'&lt;script>&lt;\/script>'</xsl:comment>", "", @"<!--'<script><\/script>'-->")]
    public void AnAuthorCanStillWriteTagsInAScript(string content, string output, string expected) => Assert.Equal(
        $"<script>{expected}</script>",
        Sheet.Run($"""
            <xsl:output method="html" indent="no" {output}/>
            <xsl:character-map name="m"><xsl:output-character character="&lt;" string="\u003C"/></xsl:character-map>
            <xsl:template name="xsl:initial-template"><script>{content}</script></xsl:template>
            """));

    [Fact]
    public void AHostsCommentsAndInstructionsHoldNoMarkup() => Assert.Equal(
        "<a><!--- -><b/>- --><?p ? ><b/>?></a>",
        Sheet.Compile("<xsl:mode on-no-match='deep-copy'/>").TransformToString(Source.FromXNode(
            new XElement("a", new XComment("--><b/>-"), new XProcessingInstruction("p", "?><b/>")))));

    private static string OneLineEnd(string text) => text.Replace("\r\n", "\n").Replace('\r', '\n');

    private static string OutlineOfHtml(string html) => Documents
        .Outline(Source.FromString(html, format: SourceFormat.Html).Parse().Items.Only.AsNode)
        .Replace("http://www.w3.org/1999/xhtml", "");

    private static TransformOptions OptionsFor(string place, string[] pieces) =>
        new() { Parameters = { ["place"] = place, ["pieces"] = pieces } };

    private static Node TreeOf(string place, string[] pieces)
    {
        var tree = new TreeBuilder();
        tree.StartDocument();
        NodeEvents.Send(Placing.Evaluate(null, OptionsFor(place, pieces)).Items.Only.AsNode, tree);
        tree.EndDocument();
        return tree.FinishAndRelease(null);
    }

    private static byte[] Write(string place, string[] pieces, string settings)
    {
        TransformOptions options = OptionsFor(place, pieces);
        settings += " indent=no include-content-type=no omit-xml-declaration=no cdata-section-elements=cdata";
        foreach (string[] setting in settings.Split(' ').Select(setting => setting.Split('=')))
            options.Serialization[setting[0]] = setting[1];
        var bytes = new MemoryStream();
        Placing.Transform(null, Destination.ToStream(bytes), options);
        return bytes.ToArray();
    }
}
