namespace TestRunner.Catalogs;

/// <summary>What a case needs of a processor. Those of the case come before those of its set.</summary>
internal sealed class Dependencies(XElement[] elements)
{
    private static readonly (string Kind, string Value)[] NotOffered =
    [
        ("feature", "staticTyping"), ("feature", "fn-load-xquery-module"),
        ("feature", "xslt40-not-yet-agreed"), ("feature", "remote_http"), ("xsd-version", "1.0"),
    ];

    /// <summary>The versions that the case is for, such as <c>XP30+ XQ30+</c>. Null for all.</summary>
    public string? Specification => ValueOf("spec");

    /// <summary>The dependencies written on a test set or case, in either format.</summary>
    public static IEnumerable<XElement> ElementsOf(XElement owner) =>
        owner.Children("dependencies").Elements().Concat(owner.Children("dependency"));

    public bool Has(string kind, string value) =>
        elements.Any(element => KindOf(element) == kind && element.Optional("value") == value);

    public string? ValueOf(string kind) => Array.Find(elements, element => KindOf(element) == kind)?.Optional("value");

    /// <summary>
    /// Null if the case applies. What is merely missing or faulty in the product does not excuse a case.
    /// </summary>
    public string? WhyNotApplicable()
    {
        if (Specification is { } versions && !versions.Split(' ').Any(IncludesVersion4))
            return $"Only for {versions}";
        foreach (XElement element in elements.Where(element => KindOf(element) != "spec"))
        {
            (string kind, string value) = (KindOf(element), element.Optional("value") ?? "");
            if (element.Optional("satisfied") == "false")
                return $"Only for processors without {kind} {value}";
            if (NotOffered.Contains((kind, value)))
                return $"Needs {kind} {value}";
        }
        return null;
    }

    private static string KindOf(XElement element) => element.Optional("type") ?? element.Name.LocalName;

    private static bool IncludesVersion4(string version) =>
        version is ['X', 'P' or 'S', .., '+'] or "XP40" or "XSLT40";
}
