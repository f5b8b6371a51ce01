using TestRunner.Catalogs;
using XPath.Core.Diagnostics;
using XPath.Core.Reading;
using XPath.Core.Reading.Validating;
using XPath.Core.Resources;
using Xslt.Schemas;

namespace TestRunner.SchemaSuite;

/// <summary>
/// A group of the XSD suite: a schema, which is a case itself, and the documents to validate against it.
/// </summary>
internal sealed class XsdGroup(XElement group)
{
    private static readonly string[] Offered = ["1.1", "full-xpath-in-CTA", "Unicode_6.0.0"];

    private readonly XElement[] _documents =
        [.. group.Children("schemaTest").SelectMany(test => test.Children("schemaDocument"))];

    private SchemaSet Schemas => field ??= SchemaSet.Compile(_documents.Select(SourceOf), EnvironmentSchemas.Options);

    public IEnumerable<RunnableCase> Cases() => group.Children("schemaTest").Concat(group.Children("instanceTest"))
        .Select(test => new RunnableCase($"{group.Required("name")}/{test.Required("name")}", () => Run(test)));

    private static bool Applies(XElement element) =>
        XmlCharacters.Tokens(element.Optional("version") ?? "") is var versions
            && (versions is [] || versions.Any(Offered.Contains));

    private static Source SourceOf(XElement link) =>
        Source.FromFile(link.PathOf(XsdSuite.Href.ToString()), SourceFormat.Xml);

    private Verdict Run(XElement test)
    {
        string? expected = test.Children("expected").Where(Applies).OrderBy(one => one.Optional("version") is null)
            .FirstOrDefault()?.Optional("validity");
        if (WhyNotApplicable(test, expected) is { } reason)
            return new Verdict(Status.Skip, reason);
        XElement? instance = test.Child("instanceDocument");
        try
        {
            _ = Schemas;
            if (instance is not null)
                Validate(SourceOf(instance));
            return expected == "valid" ? Verdict.Pass : Verdict.Fail("It was accepted");
        }
        catch (ProcessingException error)
        {
            bool isRefusal = instance is null
                ? error.Code.Name == "FODC0015"
                : error is ValidationException || error.Is(ErrorCode.NotWellFormed);
            return expected == "valid" ? Verdict.Fail(error.Message)
                : isRefusal ? Verdict.Pass
                : new Verdict(Status.WrongError, error.Message);
        }
    }

    /// <summary>
    /// A document may name more schemas than its group does. They are hints, and a bad one is ignored (§4.3.2).
    /// </summary>
    private void Validate(Source instance)
    {
        var validation =
            new Validation(Schemas.Schema) { Failure = ErrorCode.FODC0014, ChecksEntities = true, UsesHints = true };
        var gate = new ResourceGate(ResourcePolicy.LocalFiles.WithTrustedInput(), [], null);
        try
        {
            instance.Read(gate, new ReadOptions { Validation = validation });
        }
        catch (ProcessingException error) when (error is not ValidationException)
        {
            instance.Read(gate, new ReadOptions { Validation = validation with { UsesHints = false } });
        }
    }

    private string? WhyNotApplicable(XElement test, string? expected) =>
        !test.AncestorsAndSelf().All(Applies) ? "Only for other versions"
        : expected is not ("valid" or "invalid") ? "The suite expects no one outcome in XSD 1.1"
        : test.Child("current")?.Optional("status") is not (null or "accepted" or "stable") ? "The case is disputed"
        : _documents is [] ? "The group names no schema"
        : null;
}
