using XPath.Core.Syntax;
using Xslt.Compiler.Modules;
using Xslt.Compiler.Packages;

namespace Xslt.Compiler.Declarations;

/// <summary>Compiles <c>xsl:strip-space</c> and <c>xsl:preserve-space</c> (XSLT 4.0 §4.2.2).</summary>
internal static class SpaceRules
{
    public static void Declare(PackageCompiler package)
    {
        List<Rule> rules = [];
        package.ForEach("strip-space", declaration => Add(rules, declaration));
        package.ForEach("preserve-space", declaration => Add(rules, declaration));
        if (!rules.Exists(rule => rule.Strips))
            return;
        Rule[] ranked = [.. rules.OrderByDescending(rule => (rule.Precedence, rule.Specificity, rule.Order))];
        package.Package.ReadOptions = package.Package.ReadOptions with
        {
            StripsSpace = name =>
            {
                foreach (Rule rule in ranked)
                {
                    if (rule.Test.Matches(name))
                        return rule.Strips;
                }
                return false;
            },
        };
    }

    /// <summary>The name tests in an attribute, as <c>xsl:catch</c> and <c>xsl:expose</c> also have them.</summary>
    public static NameTest[] NameTests(Element element, ElementAttribute attribute, bool ofElements) =>
        Array.ConvertAll(XmlCharacters.Tokens(attribute.Value), token =>
        {
            var lexer = new Lexer(token, attribute.Location) { SyntaxError = ErrorCode.XTSE0020 };
            try
            {
                NameTest test = new ParserState(lexer, element.Static, null).ParseNameTest(ofElements);
                lexer.Expect(TokenKind.End, "a space");
                return test;
            }
            catch (ProcessingException error) when (error.Is(ErrorCode.XPST0081))
            {
                throw ErrorCode.XTSE0280.Error(error.Description, attribute.Location);
            }
        });

    private static void Add(List<Rule> rules, Declaration declaration)
    {
        Element element = declaration.Element;
        foreach (NameTest test in NameTests(element, element.Find("elements")!, ofElements: true))
        {
            var rule = new Rule(test, element.Is("strip-space"), declaration.Precedence.Value, declaration.Order);

            // XSLT 1.0 lets the later declaration win.
            if (!element.Static.IsCompatible && rules.Exists(rule.Contradicts))
                throw element.Error(ErrorCode.XTSE0270, $"Space in {test} is both stripped and preserved", "elements");
            rules.Add(rule);
        }
    }

    private sealed record Rule(NameTest Test, bool Strips, int Precedence, int Order)
    {
        public int Specificity => (Test.Namespace is null ? 0 : 1) + (Test.Local is null ? 0 : 1);

        public bool Contradicts(Rule other) => other.Precedence == Precedence && other.Strips != Strips
            && other.Test.Covers(Test) && Test.Covers(other.Test);
    }
}
