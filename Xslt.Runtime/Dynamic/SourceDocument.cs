using XPath.Core.Reading;
using XPath.Core.Reading.Validating;
using XPath.Core.Reading.Xml;
using XPath.Core.Resources;
using Xslt.Runtime.Accumulators;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Functions;
using Xslt.Runtime.Linking;
using Xslt.Runtime.Modes;
using Xslt.Runtime.Streaming;

namespace Xslt.Runtime.Dynamic;

/// <summary>
/// The document that an <c>xsl:source-document</c> reads (XSLT 4.0 §18). The run does not keep it, so a loop over many
/// files holds one at a time.
/// </summary>
/// <param name="href">Gives its URI.</param>
/// <param name="site">Where the instruction is.</param>
/// <param name="accumulators">Those that apply to it.</param>
/// <param name="streamedIn">The linkage of the instruction if it is streamable, and otherwise null.</param>
internal sealed class SourceDocument(
    Evaluator href, XsltContext site, IReadOnlyCollection<AccumulatorComponent> accumulators, Linkage? streamedIn)
    : Evaluator
{
    /// <summary>Null unless the document is validated.</summary>
    public Validation? Validation { get; init; }

    /// <summary>Whether the instruction has <c>validation="strip"</c>.</summary>
    public bool StripsAnnotations { get; init; }

    /// <summary>
    /// Null unless its nodes go to the rules of <c>#current</c>, which then decides whether it can be streamed.
    /// </summary>
    public Mode? UnnamedMode { get; init; }

    private ReadOptions Options => site.Package.ReadOptions with
    {
        Validation = Validation,
        StripsAnnotations = StripsAnnotations || site.Package.ReadOptions.StripsAnnotations,
    };

    public override Sequence Evaluate(in Context context)
    {
        try
        {
            return Read(UriIn(context), context.Transformation);
        }
        catch (ProcessingException error) when (error.Locate(Location))
        {
            throw;
        }
    }

    /// <summary>A streamed document is open for as long as the sink has it.</summary>
    public override bool Feed(in Context context, ItemSink sink)
    {
        if (streamedIn is null || UnnamedMode?.OrCurrentIn(context).IsStreamable == false)
            return base.Feed(context, sink);
        try
        {
            (UriReference uri, XsltRun run) = (UriIn(context), context.Transformation);
            string resource = ResourceOf(uri, run);
            if (uri.Fragment.Length > 0 || run.Resources.Policy.ExpandsIncludes
                || run.Resources.Find(resource, ErrorCode.FODC0002) is not { IsValue: false } source)
            {
                return Read(uri, run).Feed(sink);
            }
            using var document = new StreamedDocument(
                () => new XmlWindowReader(source, resource, run.Resources, Options),
                new StreamedAccumulators(run, streamedIn, accumulators),
                AsUnreadable);
            return sink.Accept(document.Start(run, streamedIn));
        }
        catch (ProcessingException error) when (error.Locate(Location))
        {
            throw;
        }
    }

    private static ProcessingException AsUnreadable(ProcessingException error) =>
        SourceReading.AsFailure(error, ErrorCode.FODC0002);

    private static string ResourceOf(UriReference uri, XsltRun run)
    {
        string resource = (uri with { Fragment = "" }).ToString();
        run.Documents.CheckUnwritten(resource);
        return resource;
    }

    private UriReference UriIn(in Context context)
    {
        UriReference uri = UriSyntax.Parse(XmlCharacters.Trim(href.First(context).StringValue), ErrorCode.FODC0005);
        return site.ResolveUri(site.BaseUri, uri);
    }

    private Sequence Read(UriReference uri, XsltRun run)
    {
        Node document = run.Resources.ReadXml(ResourceOf(uri, run), Options, ErrorCode.FODC0002);
        Node node = DocumentFunction.Select(document, uri);
        if (site.Package.Traits.HasAccumulators)
            Provenance.Restrict(run, node, accumulators);
        return node.Exists ? node : throw ErrorCode.FODC0002.Error($"There is no element at {uri}");
    }
}
