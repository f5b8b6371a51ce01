using System.Globalization;
using Xslt.Compiler.Elements;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Packages;

/// <summary>The <c>xsl:expose</c> declarations of a package, or the <c>xsl:accept</c> children of one use.</summary>
internal sealed class VisibilityRules
{
    private readonly Compilation _compilation;
    private readonly List<VisibilityRule> _rules = [];

    public VisibilityRules(Compilation compilation, IEnumerable<Element> elements)
    {
        _compilation = compilation;
        foreach (Element element in elements)
        {
            foreach (string token in XmlCharacters.Tokens(element["names"]!))
                compilation.Attempt(() => _rules.Add(Parse(element, token)), element.Location);
        }
    }

    /// <summary>The rules that match a component: the most specific first and, of equals, the last.</summary>
    public IEnumerable<VisibilityRule> For(Component component) =>
        _rules.Where(rule => rule.Matches(component)).OrderBy(rule => rule.Specificity).Reverse();

    /// <summary>Reports each name that none of some components has.</summary>
    public void CheckNames(Component[] components, ErrorCode code, string owner)
    {
        foreach (VisibilityRule rule in _rules.Where(rule => rule.IsExplicit && !components.Any(rule.Matches)))
        {
            string kind = rule.Element.Token("component")!;
            string hint = kind == "function" && rule.Arity is null ? "; a function needs its arity, as in f#2" : "";
            _compilation.Report(rule.Error(code, $"{owner} has no {kind} named {rule.Token}{hint}"));
        }
    }

    /// <summary>A wildcard is no QName, so an unknown prefix in one is not XTSE0280.</summary>
    private static NameTest NameTestOf(string token, Element element)
    {
        if (token is [.. var prefix, ':', '*'] && element.Static.Namespaces.Lookup(prefix) is null)
            throw element.Error(ErrorCode.XTSE0020, $"The prefix of {token} is not declared", "names");
        return NameTests.Parse(token, element, element.Find("names")!.Location, ofElements: false);
    }

    private static VisibilityRule Parse(Element element, string token)
    {
        int hash = token.LastIndexOf('#');
        bool hasArity = int.TryParse(token.AsSpan(hash + 1), NumberStyles.None, null, out int given) && hash > 0;
        int? arity = hasArity ? given : null;
        var rule = new VisibilityRule(element, token, NameTestOf(hasArity ? token[..hash] : token, element), arity);
        if (rule.IsExplicit && element.Token("component") == "*")
        {
            ErrorCode code = element.Is("expose") ? ErrorCode.XTSE3022 : ErrorCode.XTSE3032;
            throw rule.Error(code, $"With component=\"*\" the names must be wildcards, which {token} is not");
        }
        return arity is null || rule.IsExplicit
            ? rule
            : throw rule.Error(ErrorCode.XTSE0020, $"The wildcard in {token} cannot have an arity");
    }
}
