using Xslt.Schematron.Rules;

namespace Xslt.Schematron.Checking;

/// <summary>Reads the report of a ready-made stylesheet, and finds each node by evaluating its location.</summary>
internal sealed class SvrlOutcome : Outcome
{
    private const string Prefix = "ns-prefix-in-attribute-values";

    private readonly Node _report;
    private readonly List<NamespaceBinding> _prefixes = [];

    /// <summary>A location is made of names from the input, so it may read nothing.</summary>
    private readonly XPathCompiler _compiler = new() { Resources = ResourcePolicy.None };

    public SvrlOutcome(Node report, Node input, CancellationToken cancellation)
    {
        _report = report;
        foreach (NamespaceBinding binding in report.Scope.Bindings)
            Bind(binding);
        RuleElement? rule = null;
        string? document = null;
        foreach (Node node in report.Along(Axis.Descendant))
        {
            if (Svrl.KindOf(node) is not { } kind)
                continue;
            var element = new RuleElement(node);
            switch (kind)
            {
                case Prefix:
                    _prefixes.Add(new(element.Token("prefix") ?? "", element.Token("uri") ?? ""));
                    Bind(_prefixes[^1]);
                    break;
                case "active-pattern":
                    (rule, document) = (null, element.Token("documents") ?? element.Token("document"));
                    break;
                case "fired-rule":
                    (rule, document) = (element, element.Token("document") ?? document);
                    break;
                case "failed-assert" or "successful-report":
                    string? path = element.Token("location");
                    Location location = string.IsNullOrEmpty(document) || document == input.Tree.BaseUri
                        ? Find(path, input, cancellation)
                        : new Location(document, 0, 0);
                    Add(element, rule, element["test"], node, path, location);
                    break;
            }
        }
    }

    public override IEnumerable<NamespaceBinding> Prefixes => _prefixes;

    public override void WriteHeading(ReportWriter svrl)
    {
        foreach (Node attribute in _report.Attributes)
        {
            if (attribute.Name!.Namespace.Length == 0)
                svrl.With(attribute.Name, attribute.StringValue);
        }
    }

    public override void WritePatterns(ReportWriter svrl)
    {
        foreach (Node child in _report.Children)
        {
            if (child.Kind == NodeKind.Element && Svrl.KindOf(child) != Prefix)
                svrl.Copy(child);
        }
    }

    private void Bind(NamespaceBinding binding)
    {
        if (XmlCharacters.IsNCName(binding.Prefix))
            _compiler.Namespaces[binding.Prefix] = binding.Uri;
    }

    /// <summary>A location that selects no node gives no line. The finding still has it as its path.</summary>
    private Location Find(string? path, Node input, CancellationToken cancellation)
    {
        var unknown = new Location(input.Tree.BaseUri, 0, 0);
        try
        {
            var options = new QueryOptions { Resources = ResourcePolicy.None };
            XdmValue found = _compiler.Compile(path ?? "()").Evaluate(Source.FromValue(input), options, cancellation);
            return found.Items.First is { IsNode: true } first ? LocationOf(first.AsNode) : unknown;
        }
        catch (ProcessingException)
        {
            return unknown;
        }
    }
}
