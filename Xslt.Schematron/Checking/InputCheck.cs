using Microsoft.Extensions.Logging;
using XPath.Core.Output;
using XPath.Core.Reading;
using XPath.Core.Reading.Validating;
using XPath.Core.Reading.Xml;
using XPath.Core.Resources;

namespace Xslt.Schematron.Checking;

/// <summary>Reads one document, and finds where it is not well-formed or not valid against the XSD schemas.</summary>
internal sealed class InputCheck(ValidatorOptions options, ILogger? logger, CancellationToken cancellation)
{
    /// <summary>A larger file gets no tree just so that its errors have paths.</summary>
    private const long LargestWithPaths = 16 << 20;

    private readonly List<ProcessingException> _errors = [];

    public List<Finding> Findings { get; } = [];

    private Validation? Validation => options.Schemas is { Schema: var schema }
        ? new Validation(schema) { Failure = ErrorCode.FODC0014, ChecksEntities = true, Report = _errors.Add }
        : null;

    /// <summary>The document, or none if it is not well-formed or has been checked without a tree.</summary>
    public Node Read(Source source, bool needsTree)
    {
        Node document = Node.None;
        try
        {
            if (needsTree || !CanStream(source))
                document = Parse(source, needsTree);
            else if (options.Schemas is { } schemas)
                schemas.FindErrors(source, _errors.Add, options.Resources, logger, cancellation);
            else
                RunGuard.Run(options.Resources.Limits, () => CheckWellFormed(source), cancellation);
        }
        catch (ProcessingException error)
            when (error.During(ProcessingStage.Input) || error.Is(ErrorCode.NotWellFormed))
        {
            _errors.Add(error);
        }
        Dictionary<TextPosition, string> paths = document.Exists && _errors.Count > 0 ? PathsIn(document) : [];
        foreach (ProcessingException error in _errors)
            Findings.Add(Finding.Of(error, paths.GetValueOrDefault(PositionOf(error.Location))));
        return document;
    }

    private static TextPosition PositionOf(Location? place) => new(place?.Module, place?.Line ?? 0, place?.Column ?? 0);

    private static bool IsLarge(Source source) => source.IsFile && FileUris.ToPath(source.Uri!) is { } path
        && new FileInfo(path) is { Exists: true, Length: > LargestWithPaths };

    private bool CanStream(Source source) =>
        source is { IsValue: false, Format: SourceFormat.Xml, Validation: null } && !options.Resources.ExpandsIncludes
        && (options.Schemas is null || IsLarge(source));

    private void CheckWellFormed(Source source)
    {
        var gate = new ResourceGate(options.Resources, [source.Uri], null) { Logger = logger };
        using var parser =
            new XmlParser(source.Open(ErrorCode.FODC0002), source.Uri, new Discarding(), gate, ReadOptions.Default);
        parser.Parse();
    }

    private Node Parse(Source source, bool needsTree)
    {
        Sequence value = source.WithLineNumbers().ParseWithWarnings(options.Resources, logger, cancellation).Items;
        if (value.Only is not { IsNode: true, AsNode: { Kind: NodeKind.Document or NodeKind.Element } document })
        {
            return needsTree || options.Schemas is not null
                ? throw ErrorCode.FODC0014.Error($"Only XML can be validated, but the input is {value}")
                : Node.None;
        }
        if (Validation is { } validation)
            RunGuard.Run(options.Resources.Limits, () => validation.Check(document), cancellation);
        return document;
    }

    /// <summary>The validator knows only the places of its errors, so the nodes are found by those.</summary>
    private Dictionary<TextPosition, string> PathsIn(Node document)
    {
        HashSet<TextPosition> wanted = [.. _errors.Select(error => PositionOf(error.Location))];
        List<Item> nodes = [];
        for (int i = 0; i < document.Tree.Count; i++)
        {
            if (new Node(document.Tree, i) is { Location: { } place } node && wanted.Remove(PositionOf(place)))
                nodes.Add(node);
        }
        var query = new QueryOptions { Resources = options.Resources };
        query.Variables["nodes"] = new XdmValue([.. nodes]);
        Sequence paths = XPathQuery.Compile("$nodes ! path()").Evaluate(null, query, cancellation).Items;
        return nodes.Index().ToDictionary(it => PositionOf(it.Item.AsNode.Location), it => paths[it.Index].StringValue);
    }
}
