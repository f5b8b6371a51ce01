namespace Xslt.Schematron.Rules;

/// <summary>An element of a Schematron schema, with what it includes in place of each inclusion.</summary>
internal sealed class RuleElement(Node node)
{
    public const string Namespace = "http://purl.oclc.org/dsdl/schematron";

    public Node Node { get; } = node;

    /// <summary>The local name, or null for a foreign element.</summary>
    public string? Kind { get; } = KindOf(node);

    /// <summary>Empty for an element that holds a message or a value, whose content is that of the node.</summary>
    public List<RuleElement> Children { get; } = [];

    public bool IsAbstract => Token("abstract") is "true" or "1";

    /// <summary>Whether it is an assertion whose message is the same each time, and all that it gives.</summary>
    public bool HasFixedText => !Node.FirstElement.Exists && this["diagnostics"] is null && this["properties"] is null;

    /// <summary>Whether it declares a variable, in the way of Schematron or of XSLT.</summary>
    public bool IsVariable => Kind == "let" || Node.Name!.Is(Namespaces.Xslt, "variable");

    public string? this[string attribute] => Attribute(attribute) is { Exists: true } found ? found.StringValue : null;

    public static string? KindOf(Node node) =>
        node.Kind == NodeKind.Element && node.Name!.Namespace == Namespace ? node.Name.Local : null;

    public Node Attribute(string name)
    {
        foreach (Node attribute in Node.Attributes)
        {
            if (attribute.Name!.Is("", name))
                return attribute;
        }
        return Node.None;
    }

    /// <summary>The value of an attribute without the whitespace around it, or null.</summary>
    public string? Token(string attribute) => this[attribute] is { } value ? XmlCharacters.Trim(value) : null;

    public IEnumerable<RuleElement> Named(string kind) => Children.Where(child => child.Kind == kind);

    /// <summary>Where the value of an attribute starts, or else the element.</summary>
    public Location? LocationOf(string? attribute) =>
        attribute is not null && Attribute(attribute) is { Exists: true } found ? found.NearestLocation : Node.Location;

    public ProcessingException Error(string message, string? attribute = null) =>
        ErrorCode.InvalidRules.Error(message, LocationOf(attribute));

    /// <summary>The error for an attribute that names none of the elements that it could.</summary>
    public ProcessingException Unknown(string what, string id, IEnumerable<RuleElement> known, string attribute)
    {
        ProcessingException error = Error($"There is no {what} with the id \"{id}\"", attribute);
        if (Spelling.Nearest(id, known.Select(element => element.Token("id")).OfType<string>(), it => it) is { } meant)
            error.Hint = $"Did you mean {meant}?";
        return error;
    }

    public override string ToString() => $"<{Node.Name!.Lexical}>";
}
