using XPath.Core.Reading.Validating;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Results;

namespace Xslt.Runtime.Instructions;

/// <summary><c>xsl:result-document</c> (XSLT 4.0 §25.1).</summary>
internal sealed class ResultDocument(Evaluator? href, ResultFormat format, Evaluator content) : Evaluator
{
    /// <summary>Null unless the document is validated.</summary>
    public Validation? Validation { get; init; }

    public override Sequence Evaluate(in Context context)
    {
        context.Run.Effects++;
        try
        {
            if (context.Xslt.IsTemporary)
            {
                throw ErrorCode.XTDE1480.Error(
                    "xsl:result-document cannot be evaluated within a variable, a function, a key or a sort key");
            }
            FinalResults results = context.Transformation.Results!;
            string reference = href is null ? "" : XmlCharacters.Trim(href.First(context).StringValue);
            string? uri = reference.Length == 0 ? results.BaseUri : UriReference.Resolve(results.BaseUri, reference);
            Write(context, uri, format.In(context), content, Location, Validation);
            return Sequence.Empty;
        }
        catch (ProcessingException error) when (error.Locate(Location))
        {
            throw;
        }
    }

    /// <summary>Makes a final result from some content.</summary>
    public static void Write(
        in Context context,
        string? uri,
        OutputDefinition format,
        Evaluator content,
        Location? location,
        Validation? validation = null)
    {
        FinalResults results = context.Transformation.Results!;
        using ResultWriter result = results.Open(uri, format, validation, location);
        bool isComplete = false;
        try
        {
            content.Push(context.WithScope(context.Xslt with { OutputUri = uri }), result.Output);
            result.Complete();
            isComplete = true;
        }
        finally
        {
            if (!isComplete)
                results.Abandon(uri);
        }
    }
}
