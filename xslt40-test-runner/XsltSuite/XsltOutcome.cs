using TestRunner.Assertions;
using TestRunner.Catalogs;
using Xslt.Runtime;

namespace TestRunner.XsltSuite;

/// <summary>
/// What came of compiling and running a stylesheet. It is run for its results as values, and run again, straight into
/// the serializer, if their text is wanted: a tree would have lost what disables output escaping.
/// </summary>
internal sealed class XsltOutcome : ResultOutcome
{
    private readonly XsltCase _test;
    private readonly WarningCounter _warnings = new();
    private readonly Stylesheet? _stylesheet;
    private readonly Capture? _values;
    private Capture? _texts;

    public XsltOutcome(XsltCase test)
        : base(Sequence.Empty)
    {
        (_test, Variable) = (test, test.ResultVariable);
        Func<Stylesheet> compile = test.Compilation(_warnings);
        try
        {
            _stylesheet = compile();
        }
        catch (ProcessingException error)
        {
            Error = error;
            return;
        }
        _values = new Capture(test, _stylesheet, _warnings, serializes: false);
        Value = _values.Values.GetValueOrDefault(Capture.Principal);
        Error = _values.Error ?? (test.Serializes ? Texts().Error : null);
    }

    public override string Serialize() => Texts().TextOf(Capture.Principal);

    public override bool? Satisfies(XElement assertion) => assertion.Name.LocalName switch
    {
        "assert-warning" => _warnings.Count > 0,
        "assert-message" or "assert-result-document" => Verdicts(assertion).Contains(Verdict.Pass),
        _ => base.Satisfies(assertion),
    };

    public override string Describe(XElement assertion) => assertion.Name.LocalName switch
    {
        "assert-warning" => "no warning",
        "assert-message" or "assert-result-document" =>
            string.Join("; ", Verdicts(assertion).Select(verdict => verdict.Detail).DefaultIfEmpty("none")),
        _ => base.Describe(assertion),
    };

    private Capture Texts() => _texts ??= new Capture(_test, _stylesheet!, _warnings, serializes: true);

    /// <summary>Judges each message, or the result document, by the assertion within this one.</summary>
    private IEnumerable<Verdict> Verdicts(XElement assertion)
    {
        XElement inner = assertion.Elements().ToArray() is [var only]
            ? only
            : throw new InvalidDataException($"<{assertion.Name.LocalName}> does not hold exactly one assertion.");
        return Subjects(assertion).Select(subject => new Judge(subject).Decide(inner));
    }

    private IEnumerable<ResultOutcome> Subjects(XElement assertion)
    {
        if (assertion.Name.LocalName == "assert-message")
            return _values?.Messages.Select(message => new ResultOutcome(message)) ?? [];
        string uri = UriReference.Resolve(_test.BaseOutputUri, assertion.Required("uri"));
        string key = uri == _test.BaseOutputUri ? Capture.Principal : uri;
        return _values is not null && _values.Values.TryGetValue(key, out Sequence value)
            ? [new ResultOutcome(value, () => Texts().TextOf(key))]
            : [];
    }
}
