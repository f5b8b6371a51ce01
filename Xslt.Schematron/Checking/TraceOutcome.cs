using Xslt.Schematron.Generating;
using Xslt.Schematron.Rules;

namespace Xslt.Schematron.Checking;

/// <summary>
/// Reads the trace that a stylesheet of the <see cref="StylesheetGenerator"/> gives. By the time that SVRL is written
/// the tree of the input may have been recycled, so that asks its nodes only for the URI of their tree.
/// </summary>
internal sealed class TraceOutcome : Outcome
{
    private static readonly string[] Copied = ["id", "flag", "role", "severity", "see", "icon", "fpi"];

    private readonly RuleSchema _schema;
    private readonly Step[] _steps;
    private readonly Sequence _trace;

    public TraceOutcome(RuleSchema schema, Step[] steps, Sequence trace)
    {
        (_schema, _steps, _trace) = (schema, steps, trace);
        Read((step, node, path, message) =>
        {
            HasFiredRule |= step.Element.Kind == "rule";
            if (step.Rule is not null)
                Add(step.Element, step.Rule, step.Query, message, path, LocationOf(node));
        });
    }

    public bool HasFiredRule { get; private set; }

    public override IEnumerable<NamespaceBinding> Prefixes => _schema.Prefixes;

    public override void WriteHeading(ReportWriter svrl) => svrl.With("title", TitleOf(_schema.Root))
        .With("phase", _schema.Phase?.Token("id")).With("schemaVersion", _schema.Root["schemaVersion"]);

    public override void WritePatterns(ReportWriter svrl) => Read((step, node, path, message) =>
    {
        RuleElement element = step.Element;
        _ = element.Kind switch
        {
            "pattern" => svrl.Start("active-pattern")
                .With("name", TitleOf(element) ?? element["name"]).With("documents", node.Tree.BaseUri),
            "rule" => svrl.Start("fired-rule").With("context", step.Query),
            _ => svrl.Start(element.Kind == "assert" ? "failed-assert" : "successful-report")
                .With("test", step.Query).With("location", path),
        };
        foreach (string attribute in Copied)
            svrl.With(attribute, element[attribute]);
        string? language = element.Node.AttributeValue(XmlNames.Lang);
        if (message == element.Node)
            svrl.Start("text").With(XmlNames.Lang, language).Text(message.StringValue).End();
        else if (message.Exists)
            svrl.Copy(message);
        svrl.End();
    });

    private static string? TitleOf(RuleElement element) => element.Named("title").FirstOrDefault()?.Node.StringValue;

    /// <summary>Gives each step with its node, path and message, as far as it has those.</summary>
    private void Read(Action<Step, Node, string?, Node> take)
    {
        for (long i = 0; i < _trace.Count;)
        {
            Step step = _steps[_trace[i++].Bits];
            Node node = step.Element.Kind == "rule" ? Node.None : _trace[i++].AsNode;
            string? path = step.Rule is null ? null : _trace[i++].StringValue;
            Node message = path is null ? Node.None
                : step.Element.HasFixedText ? step.Element.Node
                : _trace[i++].AsNode;
            take(step, node, path, message);
        }
    }
}
