using XPath.Core.Resources;
using Xslt.Runtime.Accumulators;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Functions;

namespace Xslt.Runtime.Instructions.Dynamic;

/// <summary>
/// The document that an <c>xsl:source-document</c> reads (XSLT 4.0 §18). The run does not keep it, so a loop over many
/// files holds one at a time.
/// </summary>
internal sealed class SourceDocument(
    Evaluator href, XsltContext site, IReadOnlyCollection<AccumulatorComponent> accumulators) : Evaluator
{
    public override Sequence Evaluate(in Context context)
    {
        try
        {
            UriReference uri = UriSyntax.Parse(XmlCharacters.Trim(href.First(context).StringValue), ErrorCode.FODC0005);
            if (site.BaseUri is not null)
                uri = UriReference.Parse(site.BaseUri).Resolve(uri);
            string resource = (uri with { Fragment = "" }).ToString();
            XsltRun run = context.Transformation;
            run.Documents.CheckUnwritten(resource);
            Node node = DocumentFunction.Select(
                run.Resources.ReadXml(resource, site.Package.ReadOptions, ErrorCode.FODC0002), uri);
            if (site.Package.HasAccumulators)
                Provenance.Restrict(run, node, accumulators);
            return node.Exists ? node : throw ErrorCode.FODC0002.Error($"There is no element at {uri}");
        }
        catch (ProcessingException error) when (error.Locate(Location))
        {
            throw;
        }
    }
}
