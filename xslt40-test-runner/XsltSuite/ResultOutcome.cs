using TestRunner.Assertions;
using XPath.Core.Trees;

namespace TestRunner.XsltSuite;

/// <summary>One thing that a transformation produced: its principal result, a result document or a message.</summary>
internal class ResultOutcome : Outcome
{
    private readonly Func<string>? _serialize;

    public ResultOutcome(Sequence value, Func<string>? serialize = null) => (Value, _serialize) = (value, serialize);

    public override bool NormalizesSpaceByDefault => true;

    protected QName? Variable { get; init; }

    public override Sequence Evaluate(string expression, XElement assertion) =>
        CatalogExpressions.Evaluate(expression, assertion, AsDocument(assertion), Variable);

    public override string Serialize() => _serialize?.Invoke() ?? Excerpt.Xml(Value);

    public override bool? Satisfies(XElement assertion) => assertion.Name.LocalName == "assert-serialization"
        ? Error is null && SerializedText.IsExpected(Serialize(), assertion)
        : null;

    public override string Describe(XElement assertion) =>
        assertion.Name.LocalName is "assert-serialization" or "serialization-matches"
            ? Excerpt.Of(Serialize())
            : base.Describe(assertion);

    /// <summary>An <c>assert</c> is about the result document, even if the output method has built none.</summary>
    private Sequence AsDocument(XElement assertion) =>
        Variable is null && Value.Only is { IsNode: true, AsNode: { Kind: NodeKind.Element, Parent.Exists: false } }
            ? CatalogExpressions.Evaluate("document { . }", assertion, Value)
            : Value;
}
