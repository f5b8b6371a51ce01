namespace Xslt.Schemas.Documents;

/// <summary>One step in the order of an element's children.</summary>
/// <param name="Rows">The key of the row for each local name that may stand here.</param>
/// <param name="IsRequired">Whether a child must stand here.</param>
/// <param name="Repeats">Whether several may.</param>
internal sealed record ChildStep(Dictionary<string, string> Rows, bool IsRequired, bool Repeats)
{
    public static ChildStep Parse(string text)
    {
        Dictionary<string, string> rows = [];
        foreach (string key in text.TrimEnd('?', '*').Split('|'))
            rows[key.Split('.')[0]] = key;
        return new(rows, text[^1] is not ('?' or '*'), text[^1] == '*');
    }
}

/// <summary>A row of the <see cref="SyntaxTable"/>. Its text is parsed when it is first used.</summary>
internal sealed class SyntaxRow(string key, string attributes, string children)
{
    public bool IsReference { get; } = key.EndsWith(".ref", StringComparison.Ordinal);

    /// <summary>Whether it may contain anything.</summary>
    public bool IsOpen { get; } = key is "appinfo" or "documentation";

    /// <summary>Whether its own steps say where annotations go.</summary>
    public bool PlacesAnnotations { get; } = key == "annotation" || children.Contains("annotation");

    public int RequiredAttributes { get; } = attributes.AsSpan().Count(':') - attributes.AsSpan().Count('?');

    public AttributeRule[] Attributes => field ??=
        Array.ConvertAll(XmlCharacters.Tokens(IsOpen ? attributes : $"{attributes} id?:name"), AttributeRule.Parse);

    /// <summary>The row that takes its place where the element has the attribute <c>ref</c>, or else this one.</summary>
    public SyntaxRow WithReference =>
        field ??= (key == "element.local" || key == "attribute.local" || key is "key" or "keyref" or "unique"
            ? SyntaxTable.Find($"{key.Split('.')[0]}.ref")
            : null) ?? this;

    private ChildStep[][] Orders => field ??=
        Array.ConvertAll(children.Split('/'), order => Array.ConvertAll(XmlCharacters.Tokens(order), ChildStep.Parse));

    public AttributeRule? FindAttribute(string name)
    {
        foreach (AttributeRule rule in Attributes)
        {
            if (rule.Name == name)
                return rule;
        }
        return null;
    }

    /// <summary>The order that a first child chooses. The last order serves where no other does.</summary>
    public ChildStep[] OrderFor(string? firstChild)
    {
        foreach (ChildStep[] order in Orders.AsSpan(..^1))
        {
            if (order[0].Rows.ContainsKey(firstChild ?? ""))
                return order;
        }
        return Orders[^1];
    }

    /// <summary>The local names of all the children that it allows.</summary>
    public IEnumerable<string> ChildNames() => Orders.SelectMany(order => order).SelectMany(step => step.Rows.Keys);
}
