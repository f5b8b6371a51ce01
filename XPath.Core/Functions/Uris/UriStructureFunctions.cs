using XPath.Core.Functions.Library;

namespace XPath.Core.Functions.Uris;

/// <summary>The functions that take URIs apart and put them together (F&amp;O 4.0 §7.6).</summary>
internal static class UriStructureFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.Add(
            "fn:parse-uri($value as xs:string?, $options as map(*)? := {} (:default-on-empty:)) "
                + "as uri-structure-record?",
            call => call.OptionalString(0) is { } uri
                ? new UriParser(uri, UriOptions.Read(UriOptions.OfParse, call.Map(1))).Parse()
                : Sequence.Empty);
        library.AddText(
            "fn:build-uri($parts as uri-structure-record, $options as map(*)? := {} (:default-on-empty:)) as xs:string",
            call => new UriComposer(call.Map(0), UriOptions.Read(UriOptions.OfBuild, call.Map(1))).Compose());
    }
}
