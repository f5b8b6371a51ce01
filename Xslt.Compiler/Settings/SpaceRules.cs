using Xslt.Compiler.Elements;
using Xslt.Compiler.State;

namespace Xslt.Compiler.Settings;

/// <summary>Compiles <c>xsl:strip-space</c> and <c>xsl:preserve-space</c> (XSLT 4.0 §4.2.2).</summary>
internal static class SpaceRules
{
    public static void Declare(CompilationUnit unit)
    {
        List<Rule> rules = [];
        unit.ForEach("strip-space", declaration => Add(rules, declaration));
        unit.ForEach("preserve-space", declaration => Add(rules, declaration));
        if (!rules.Exists(rule => rule.Strips))
            return;
        Rule[] ranked = [.. rules.OrderByDescending(rule => (rule.Precedence, rule.Specificity, rule.Order))];
        unit.Package.ReadOptions = unit.Package.ReadOptions with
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

    private static void Add(List<Rule> rules, Declaration declaration)
    {
        Element element = declaration.Element;
        foreach (NameTest test in NameTests.In(element, element.Find("elements")!, ofElements: true))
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
        public int Specificity => NameTests.SpecificityOf(Test);

        public bool Contradicts(Rule other) => other.Precedence == Precedence && other.Strips != Strips
            && other.Test.Covers(Test) && Test.Covers(other.Test);
    }
}
