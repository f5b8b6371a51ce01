using XPath.Core.Evaluation;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Reading;
using XPath.Core.Resources;

namespace XPath.Core.Functions.External;

/// <summary>The functions that read collections (F&amp;O 4.0 §17.1.3 and §17.1.4).</summary>
internal static class CollectionFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.Add("fn:collection($source as xs:string? := ()) as item()*", Collection);
        library.Add("fn:uri-collection($source as xs:string? := ()) as xs:anyURI*", UriCollection);
    }

    private static Sequence Collection(Call call)
    {
        (string uri, Run run) = (UriOf(call), call.Run);
        ReadOptions options = run.ReadOptionsFor(call.Static);
        return run.Documents.Remember(
            ("collection", uri, options), () => Members(uri, run, source => Read(source, run, options)));
    }

    private static Sequence UriCollection(Call call)
    {
        (string uri, Run run) = (UriOf(call), call.Run);
        return run.Documents.Remember(
            ("uri-collection", uri), () => Members(uri, run, source => Item.AnyUri(source.Uri)));
    }

    private static string UriOf(Call call) =>
        call.OptionalString(0) is { } source ? call.Resolve(source, ErrorCode.FODC0004).ToString() : "";

    private static Sequence Members(string uri, Run run, Func<Source, Sequence> read)
    {
        var items = ItemList.Rent();
        foreach (Source source in FolderCollection.Find(uri, run.Resources, out CollectionQuery query))
        {
            RunGuard.Check();
            try
            {
                items.AddRange(read(source));
            }
            catch (ProcessingException error) when (query.SkipsFaults && error.IsCatchable)
            {
                string warning = $"The collection goes on without {FileUris.Describe(source.Uri!)}. {error.Description}";
                if (query.WarnsOfFaults)
                    run.Resources.Warn(Warning.MissingDocument, warning, error.Location);
            }
        }
        return items.Finish();
    }

    /// <summary>An XML document is the same one that <c>fn:doc</c> gives.</summary>
    private static Sequence Read(Source source, Run run, ReadOptions options) =>
        source is { Format: SourceFormat.Xml, IsValue: false, Uri: { } uri }
            ? run.Documents.Load(uri, options, ErrorCode.FODC0002, source)
            : source.Read(run.Resources, options);
}
