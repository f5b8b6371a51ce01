namespace Xslt.Schematron.Rules;

/// <summary>A pattern that is checked.</summary>
/// <param name="Element">The pattern as it is written.</param>
/// <param name="Abstract">The abstract pattern that it is an instance of, if it is one.</param>
internal sealed record ActivePattern(RuleElement Element, RuleElement? Abstract)
{
    /// <summary>Its variables and rules, with those of the abstract pattern first.</summary>
    public IEnumerable<RuleElement> Children => (Abstract?.Children ?? []).Concat(Element.Children);

    /// <summary>The element that says which documents the pattern is for, if it is not for the input.</summary>
    public RuleElement? WithDocuments =>
        Element["documents"] is not null ? Element : Abstract?["documents"] is not null ? Abstract : null;
}

/// <summary>A Schematron schema in one of its phases, which finds what its elements refer to by id.</summary>
internal sealed class RuleSchema
{
    private readonly Dictionary<string, RuleElement> _patterns;
    private readonly Dictionary<string, RuleElement> _diagnostics;
    private readonly Dictionary<string, RuleElement> _properties;

    public RuleSchema(RuleElement root, string? phase)
    {
        Root = root;
        Version = root.Token("queryBinding")?.ToUpperInvariant() switch
        {
            null or "XSLT" or "XSLT1" or "EXSLT" or "XPATH" => "1.0",
            "XSLT2" or "XPATH2" => "2.0",
            "XSLT3" or "XPATH3" or "XPATH31" => "3.0",
            "XSLT4" or "XPATH4" => "4.0",
            _ => throw root.Error(
                $"The query binding must be xslt, xslt2, xslt3 or xslt4, but is \"{root["queryBinding"]}\"",
                "queryBinding"),
        };
        _patterns = ById(root.Named("pattern"));
        _diagnostics = ById(root.Named("diagnostics").SelectMany(group => group.Named("diagnostic")));
        _properties = ById(root.Named("properties").SelectMany(group => group.Named("property")));
        Prefixes = [.. root.Named("ns").Select(BindingOf)];
        Phase = FindPhase(phase is null or "#DEFAULT" ? root.Token("defaultPhase") : phase);
        var active = Phase?.Named("active").Select(it => PatternIn(it, "pattern").Token("id")).ToHashSet();
        Patterns =
        [
            .. root.Named("pattern")
                .Where(pattern => !pattern.IsAbstract && active?.Contains(pattern.Token("id")) != false)
                .Select(Instantiate),
        ];
    }

    public RuleElement Root { get; }

    /// <summary>The version of XSLT that the query binding stands for.</summary>
    public string Version { get; }

    public NamespaceBinding[] Prefixes { get; }

    /// <summary>Null if all patterns are active.</summary>
    public RuleElement? Phase { get; }

    public ActivePattern[] Patterns { get; }

    public IEnumerable<RuleElement> DiagnosticsOf(RuleElement assertion) =>
        Referred(assertion, "diagnostics", "diagnostic", _diagnostics);

    public IEnumerable<RuleElement> PropertiesOf(RuleElement assertion) =>
        Referred(assertion, "properties", "property", _properties);

    /// <summary>Where several elements have one id, it stands for the first.</summary>
    public static Dictionary<string, RuleElement> ById(IEnumerable<RuleElement> elements)
    {
        Dictionary<string, RuleElement> index = [];
        foreach (RuleElement element in elements)
        {
            if (element.Token("id") is { } id)
                index.TryAdd(id, element);
        }
        return index;
    }

    private static IEnumerable<RuleElement> Referred(
        RuleElement assertion, string attribute, string what, Dictionary<string, RuleElement> known) =>
        XmlCharacters.Tokens(assertion[attribute] ?? "")
            .Select(id => known.GetValueOrDefault(id) ?? throw assertion.Unknown(what, id, known.Values, attribute));

    private static NamespaceBinding BindingOf(RuleElement ns) => XmlCharacters.IsNCName(ns.Token("prefix"))
        ? new(ns.Token("prefix")!, ns.Token("uri")!)
        : throw ns.Error($"\"{ns["prefix"]}\" cannot be a prefix", "prefix");

    private RuleElement? FindPhase(string? id)
    {
        if (id is null or "#ALL")
            return null;
        Dictionary<string, RuleElement> phases = ById(Root.Named("phase"));
        return phases.GetValueOrDefault(id) ?? throw Root.Error(
            $"There is no phase \"{id}\", only {string.Join(", ", [.. phases.Keys, "#ALL"])}");
    }

    private RuleElement PatternIn(RuleElement reference, string attribute)
    {
        string id = reference.Token(attribute)!;
        RuleElement pattern = _patterns.GetValueOrDefault(id)
            ?? throw reference.Unknown("pattern", id, _patterns.Values, attribute);
        return pattern.IsAbstract == (attribute == "is-a")
            ? pattern
            : throw reference.Error($"The pattern \"{id}\" is {(pattern.IsAbstract ? "" : "not ")}abstract", attribute);
    }

    private ActivePattern Instantiate(RuleElement pattern) =>
        new(pattern, pattern["is-a"] is null ? null : PatternIn(pattern, "is-a"));
}
