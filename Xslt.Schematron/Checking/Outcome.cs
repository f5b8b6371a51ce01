using Xslt.Schematron.Rules;

namespace Xslt.Schematron.Checking;

/// <summary>What one check has found in a document, and its part of the SVRL report.</summary>
internal abstract class Outcome
{
    private static readonly string[] SeverityAttributes = ["severity", "flag", "role"];

    public List<Finding> Findings { get; protected init; } = [];

    /// <summary>The prefixes that its expressions use.</summary>
    public virtual IEnumerable<NamespaceBinding> Prefixes => [];

    /// <summary>Writes the attributes of the outermost element.</summary>
    public virtual void WriteHeading(ReportWriter svrl)
    {
    }

    public abstract void WritePatterns(ReportWriter svrl);

    /// <summary>Adds the finding of an assertion.</summary>
    /// <param name="assertion">Has the attributes of the assertion, in the schema or in SVRL.</param>
    /// <param name="rule">Likewise for its rule.</param>
    /// <param name="test">The test.</param>
    /// <param name="message">Holds the text and the diagnostics in SVRL, or is the assertion with its own text.</param>
    /// <param name="path">The path of the node.</param>
    /// <param name="location">The place of the node.</param>
    protected void Add(
        RuleElement assertion, RuleElement? rule, string? test, Node message, string? path, Location? location)
    {
        List<string> texts = [], diagnostics = [];
        foreach (Node child in message.Children)
        {
            if (Svrl.KindOf(child) == "diagnostic-reference")
                diagnostics.Add(OneLine(child.Text));
            else if (child.Kind == NodeKind.Text || Svrl.KindOf(child) == "text")
                texts.Add(child.StringValue);
        }
        string text = OneLine(string.Concat(texts));
        if (text.Length == 0)
        {
            bool isReport = assertion.Node.Name!.Local is "report" or "successful-report";
            text = $"The test {OneLine(test)} is {(isReport ? "true" : "false")}";
        }
        Findings.Add(new Finding(SeverityOf(assertion) ?? SeverityOf(rule) ?? Severity.Error, text)
        {
            Id = assertion.Token("id"),
            Flag = assertion.Token("flag") ?? rule?.Token("flag"),
            Role = assertion.Token("role") ?? rule?.Token("role"),
            Test = test,
            Diagnostics = diagnostics,
            Path = path,
            Location = location,
        });
    }

    /// <summary>A document is at its outermost element.</summary>
    protected static Location LocationOf(Node node) =>
        (node is { Kind: NodeKind.Document, FirstElement: { Exists: true } root } ? root : node).NearestLocation
        ?? new Location(node.Tree.BaseUri, 0, 0);

    private static string OneLine(ReadOnlySpan<char> text) => XmlCharacters.Collapse(text).ToString();

    private static Severity? SeverityOf(RuleElement? element) => SeverityAttributes
        .Select(attribute => SeverityIn(element?.Token(attribute))).FirstOrDefault(severity => severity is not null);

    private static Severity? SeverityIn(string? word) => word?.ToUpperInvariant() switch
    {
        "FATAL" or "ERROR" => Severity.Error,
        "WARNING" or "WARN" or "CAUTION" => Severity.Warning,
        "INFO" or "INFORMATION" or "INFORMATIONAL" or "HINT" => Severity.Info,
        _ => null,
    };
}
