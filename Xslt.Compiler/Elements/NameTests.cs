using XPath.Core.Syntax;

namespace Xslt.Compiler.Elements;

/// <summary>The lists of name tests that <c>xsl:strip-space</c>, <c>xsl:catch</c> and <c>xsl:expose</c> have.</summary>
internal static class NameTests
{
    public static NameTest[] In(Element element, ElementAttribute attribute, bool ofElements) => Array.ConvertAll(
        XmlCharacters.Tokens(attribute.Value), token => Parse(token, element, attribute.Location, ofElements));

    public static NameTest Parse(string token, Element element, Location? location, bool ofElements)
    {
        var lexer = new Lexer(token, location) { SyntaxError = ErrorCode.XTSE0020 };
        try
        {
            NameTest test = new ParserState(lexer, element.Static, null).ParseNameTest(ofElements);
            lexer.Expect(TokenKind.End, "a space");
            return test;
        }
        catch (ProcessingException error) when (error.Is(ErrorCode.XPST0081))
        {
            throw ErrorCode.XTSE0280.Error(error.Description, location);
        }
    }

    /// <summary>Of two tests that match a name, the one with fewer wildcards wins.</summary>
    public static int SpecificityOf(NameTest test) => (test.Namespace is null ? 0 : 1) + (test.Local is null ? 0 : 1);
}
