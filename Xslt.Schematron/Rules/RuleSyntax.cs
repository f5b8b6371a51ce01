using XPath.Core.Resources;

namespace Xslt.Schematron.Rules;

/// <summary>The elements of ISO Schematron, with their attributes and children. Their order is not checked.</summary>
internal static class RuleSyntax
{
    private const string Rich = "icon see fpi";
    private const string Assertion = $"id flag role severity subject diagnostics properties {Rich}";
    private const string Inline = "name value-of emph dir span";

    private static readonly Dictionary<string, Row> Rows = new()
    {
        ["schema"] = new(
            "",
            $"id schemaVersion schematronEdition defaultPhase queryBinding {Rich}",
            "title ns p let phase pattern diagnostics properties"),
        ["ns"] = new("prefix uri", "", ""),
        ["phase"] = new("id", Rich, "title p let active"),
        ["active"] = new("pattern", "", "emph dir span", HasText: true),
        ["pattern"] = new("", $"id name role abstract is-a documents {Rich}", "title p let rule param"),
        ["param"] = new("name value", "", ""),
        ["rule"] = new(
            "", $"context id abstract flag role severity subject {Rich}", "title p let assert report extends"),
        ["extends"] = new("rule", "", ""),
        ["let"] = new("name", "value as", "value-of name", HasText: true),
        ["assert"] = new("test", Assertion, Inline, HasText: true),
        ["report"] = new("test", Assertion, Inline, HasText: true),
        ["diagnostics"] = new("", "id", "diagnostic"),
        ["diagnostic"] = new("id", $"role {Rich}", Inline, HasText: true),
        ["properties"] = new("", "id", "property"),
        ["property"] = new("id", "role scheme", Inline, HasText: true),
        ["title"] = new("", "", Inline, HasText: true),
        ["p"] = new("", "id class icon", Inline, HasText: true),
        ["name"] = new("", "path", ""),
        ["value-of"] = new("select", "", ""),
        ["emph"] = new("", "", Inline, HasText: true),
        ["dir"] = new("", "value", Inline, HasText: true),
        ["span"] = new("", "class", Inline, HasText: true),
    };

    /// <summary>Whether an element holds a message or a value, and not more of the schema.</summary>
    public static bool HasText(RuleElement element) => Rows[element.Kind!].HasText;

    /// <summary>Checks the place and the attributes of an element of Schematron.</summary>
    /// <param name="element">The element.</param>
    /// <param name="parent">The nearest element of Schematron around it, once the inclusions are made.</param>
    /// <param name="gate">Takes the warnings.</param>
    public static void Check(RuleElement element, RuleElement? parent, ResourceGate gate)
    {
        if (parent is not null && Rows[parent.Kind!].Children is var expected && !expected.Contains(element.Kind))
        {
            string allowed = expected.Length == 0 ? "nothing" : $"only {string.Join(", ", expected)}";
            throw element.Error($"{element} cannot stand in {parent}, which holds {allowed}");
        }
        Row row = Rows[element.Kind!];
        foreach (string name in row.Required)
            Require(element, name);
        foreach (Node attribute in element.Node.Attributes)
        {
            if (attribute.Name is { Namespace: "", Local: var name }
                && !row.Required.Contains(name) && !row.Optional.Contains(name))
            {
                string warning = $"{element} has no attribute @{name}, so that is ignored";
                gate.Warn(Warning.StrayMarkup, warning, attribute.Location);
            }
        }
    }

    /// <summary>An assertion that has lost its namespace would otherwise pass every document in silence.</summary>
    public static void CheckForeign(RuleElement element, ResourceGate gate)
    {
        if (element.Node.Name is { Namespace: "" } or
            { Namespace: not Namespaces.Xslt, Local: "pattern" or "rule" or "let" or "assert" or "report" })
        {
            string warning = $"{element} is not in {RuleElement.Namespace}, so it is ignored";
            gate.Warn(Warning.StrayMarkup, warning, element.Node.Location);
        }
    }

    public static string Require(RuleElement element, string attribute) =>
        element.Token(attribute) ?? throw element.Error($"{element} needs the attribute @{attribute}");

    private sealed record Row(string RequiredNames, string OptionalNames, string ChildNames, bool HasText = false)
    {
        public string[] Required { get; } = XmlCharacters.Tokens(RequiredNames);

        public string[] Optional { get; } = XmlCharacters.Tokens(OptionalNames);

        public string[] Children { get; } = XmlCharacters.Tokens(ChildNames);
    }
}
