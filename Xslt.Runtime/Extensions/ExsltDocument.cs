using XPath.Core.Serialization;
using XPath.Core.Serialization.Parameters;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Instructions;
using Xslt.Runtime.Results;

namespace Xslt.Runtime.Extensions;

/// <summary>
/// <c>exsl:document</c>. Unlike <c>xsl:result-document</c> it can stand within a variable, takes nothing from
/// <c>xsl:output</c>, has an <c>href</c> that is relative to the enclosing result, and can write a file again.
/// </summary>
internal sealed class ExsltDocument(
    XsltContext site, Evaluator href, (Parameter Parameter, Evaluator Value)[] attributes, Evaluator content)
    : Evaluator
{
    /// <summary>
    /// Whether <c>href</c> is always relative to the principal result, as that of <c>saxon:output</c> is.
    /// </summary>
    public bool IsFlat { get; init; }

    public override Sequence Evaluate(in Context context)
    {
        context.Run.Effects++;
        try
        {
            FinalResults results = context.Transformation.Results!;
            string? enclosing = IsFlat ? null : context.Xslt.OutputUri;
            string uri = UriReference.Resolve(enclosing ?? results.BaseUri, href.First(context).StringValue);
            results.AllowAgain(uri);
            ResultDocument.Write(context, uri, FormatIn(context), content, Location);
            return Sequence.Empty;
        }
        catch (ProcessingException error) when (error.Locate(Location))
        {
            throw;
        }
    }

    /// <summary>An attribute cannot be left out at run time, so an empty one says nothing.</summary>
    private OutputDefinition FormatIn(in Context context)
    {
        SerializationParameters parameters =
            SerializationParameters.Default.WithXsltDefaults(version4: false, choosesXhtml: false)
                .Tolerating(site.Tolerated);
        foreach ((Parameter parameter, Evaluator value) in attributes)
        {
            if (value.First(context).StringValue is not { Length: > 0 } text)
                continue;
            object given = SerializationParameters.ParseAttribute(parameter, text, site.Namespaces, ErrorCode.XTDE0030);
            parameters = parameters.With(parameter, given);
        }
        return new OutputDefinition(parameters);
    }
}
