using XPath.Core.Evaluation;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Collections;
using XPath.Core.Reading;
using XPath.Core.Syntax;
using XPath.Core.Trees;

namespace XPath.Core.Functions.External;

/// <summary>The functions that read an XML document by its URI (F&amp;O 4.0 §17.1.1 and §17.1.2).</summary>
internal static class DocumentFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.Add(
            "fn:doc($source as xs:string?, $options as map(*)? := {} (:default-on-empty:)) as document-node()?",
            call => Load(call, call.OptionalString(0), OptionsOf(call.Map(1))));
        library.AddBoolean(
            "fn:doc-available($source as xs:string?, $options as map(*)? := {} (:default-on-empty:)) as xs:boolean",
            IsAvailable);
    }

    /// <summary>The document at an absolute URI, read in the usual way but for what the options say.</summary>
    public static Node Load(Run run, string uri, ReadOptions usual, Options? options, StaticContext context)
    {
        ReadOptions reading = options is { } given ? XmlOptions.Apply(given, usual, context) : usual;
        if (options?.Boolean("stable", fallback: true) == false)
            return run.Resources.ReadXml(uri, reading, ErrorCode.FODC0002);
        return reading == usual
            ? run.Documents.Load(uri, reading, ErrorCode.FODC0002)
            : run.Documents.LoadVariant(uri, reading, ErrorCode.FODC0002);
    }

    private static Options? OptionsOf(MapItem map) => map.Count == 0 ? null : XmlOptions.OfDoc.Read(map);

    private static bool IsAvailable(Call call)
    {
        (string? source, Options? options) = (call.OptionalString(0), OptionsOf(call.Map(1)));
        try
        {
            return !Load(call, source, options).IsEmpty;
        }
        catch (ProcessingException e) when (e.IsCatchable && !e.Is(ErrorCode.FODC0008))
        {
            return false;
        }
    }

    /// <summary>A fragment identifier is ignored.</summary>
    private static Sequence Load(Call call, string? source, Options? options)
    {
        if (source is null)
            return Sequence.Empty;
        string uri = (call.Resolve(source, ErrorCode.FODC0005) with { Fragment = "" }).ToString();
        return Load(call.Run, uri, call.Run.ReadOptionsFor(call.Static), options, call.Static);
    }
}
