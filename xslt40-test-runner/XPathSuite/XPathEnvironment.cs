using TestRunner.Catalogs;
using XPath.Core.Diagnostics;
using XPath.Core.Evaluation;
using XPath.Core.Functions.Library;
using XPath.Core.Reading;
using XPath.Core.Reading.Validating;
using XPath.Core.Resources;
using XPath.Core.Text.Numbering;
using XPath.Core.Trees;
using Xslt.Compiler;
using Xslt.Compiler.Transforms;

namespace TestRunner.XPathSuite;

/// <summary>The static and dynamic context that the environment and the dependencies of a case ask for.</summary>
internal sealed class XPathEnvironment : IDisposable
{
    private readonly EnvironmentResources _resources = new();
    private readonly Dictionary<string, DecimalFormat> _decimalFormats = [];
    private readonly EnvironmentSchemas _schemas;
    private readonly Sandpit? _sandpit;

    public XPathEnvironment(TestCase test, XElement expression)
    {
        Run = new Run(new ResourceGate(_resources.Policy, [], null))
        {
            DefaultLanguage = test.Dependencies.ValueOf("default-language") ?? "en",
        };
        _schemas = new EnvironmentSchemas(test.Environment);
        Static = new CaseContext(_decimalFormats, _schemas.Imported)
        {
            BaseUri = expression.Optional("file") is null ? expression.FileUri : expression.UriOf("file"),
            IsCompatible = test.Dependencies.Has("feature", "xpath-1.0-compatibility"),
            XsltProcessor =
                new XsltProcessor(new CompileOptions { Schemas = _schemas.All, Tolerance = Tolerance.Strict }),
        };
        XElement? environment = test.Environment;
        foreach (XElement part in environment?.Elements().OrderBy(HoldsExpression) ?? Enumerable.Empty<XElement>())
            Add(part);
        if (environment?.Child("sandpit") is { } sandpit)
            _sandpit = new Sandpit(sandpit.PathOf("path"));
    }

    public StandardContext Static { get; private set; }

    public Run Run { get; }

    /// <summary>Null if the focus is absent.</summary>
    public Sequence? ContextValue { get; private set; }

    public OrderedDictionary<QName, Sequence> Variables { get; } = [];

    public void Dispose() => _sandpit?.Dispose();

    /// <summary>These parts come last, since they may use what the others declare.</summary>
    private static bool HoldsExpression(XElement part) =>
        part.Name.LocalName is "param" or "context-item" or "collection";

    private static DecimalFormat ReadDecimalFormat(XElement part) => part.Attributes()
        .Where(property => !property.IsNamespaceDeclaration && property.Name != "name")
        .Aggregate(DecimalFormat.Default, (format, property) => format.With(property.Name.LocalName, property.Value));

    private void Add(XElement part)
    {
        switch (part.Name.LocalName)
        {
            case "source" or "resource":
                AddResource(part);
                break;
            case "collection":
                _resources.AddCollection(part, part.Elements().SelectMany(MembersOf));
                break;
            case "param":
                Variables[part.Expand(part.Required("name"))] = Evaluate(part.Required("select"), part);
                break;
            case "context-item":
                ContextValue = Evaluate(part.Required("select"), part);
                break;
            case "namespace":
                Static = part.Required("prefix") is [_, ..] prefix
                    ? Static with { Namespaces = Static.Namespaces.With(prefix, part.Required("uri")) }
                    : Static with { DefaultElementNamespace = part.Required("uri") };
                break;
            case "static-base-uri":
                Static = Static with { BaseUri = part.Required("uri") == "#UNDEFINED" ? null : part.UriOf("uri") };
                break;
            case "collation" when part.IsSet("default"):
                Static = Static with
                {
                    DefaultCollation = Static.FindCollation(part.Required("uri"))
                        ?? throw new InvalidDataException($"There is no collation {part.Required("uri")}."),
                };
                break;
            case "decimal-format":
                _decimalFormats[part.Optional("name") is { } name ? part.Expand(name).Expanded : ""] =
                    ReadDecimalFormat(part);
                break;

            case "schema" or "collation" or "sandpit":
                break;
            default:
                throw new InvalidDataException($"<{part.Name.LocalName}> is not supported in an environment.");
        }
    }

    private Source AddResource(XElement part)
    {
        string uri = part.UriOf(part.Optional("uri") is null ? "file" : "uri");
        Source source = _resources.Add(uri, _schemas.Validate(EnvironmentResources.FileOf(part, uri), part));
        if (part.Optional("role") is not { } role)
            return source;
        var options = new ReadOptions { TracksLocations = part.IsSet("retain-location") };
        Node document = Run.Documents.Load(uri, options, ErrorCode.FODC0002);
        if (role is ['$', .. var name])
            Variables[part.Expand(name)] = document;
        else
            ContextValue = document;
        return source;
    }

    private IEnumerable<Source> MembersOf(XElement member) => member.Name.LocalName == "query"
        ? Evaluate(member.Value, member).ToArray().Select(item => Source.FromValue(item))
        : [AddResource(member)];

    private Sequence Evaluate(string expression, XElement part) =>
        CompiledExpression.Compile(expression, Static with { BaseUri = part.FileUri }).Evaluate(Run, null);

    private sealed record CaseContext(Dictionary<string, DecimalFormat> Formats, Schema? Imported) : StandardContext
    {
        public override Schema? ImportedSchema => Imported;

        public override DecimalFormat? FindDecimalFormat(QName? name) =>
            Formats.GetValueOrDefault(name?.Expanded ?? "") ?? base.FindDecimalFormat(name);
    }
}
