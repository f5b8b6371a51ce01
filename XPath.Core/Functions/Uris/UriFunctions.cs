using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Resources;

namespace XPath.Core.Functions.Uris;

/// <summary>The functions that escape and resolve URIs (F&amp;O 4.0 §7.1 to §7.5).</summary>
internal static class UriFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.AddText("fn:decode-from-uri($value as xs:string?) as xs:string", call =>
            PercentEncoding.Decode(call.String(0)));
        library.AddText("fn:encode-for-uri($value as xs:string?) as xs:string", call =>
            PercentEncoding.Encode(call.String(0), c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '.' or '~'));
        library.AddText("fn:escape-html-uri($value as xs:string?) as xs:string", call =>
            PercentEncoding.EncodeForHtml(call.String(0)));
        library.AddText("fn:iri-to-uri($value as xs:string?) as xs:string", call =>
            PercentEncoding.EncodeIri(call.String(0)));
        library.Add("fn:resolve-uri($href as xs:string?, $base as xs:string? := ()) as xs:anyURI?", Resolve);
    }

    private static Sequence Resolve(Call call)
    {
        if (call.OptionalString(0) is not { } href)
            return Sequence.Empty;
        UriReference reference = UriSyntax.Parse(href, ErrorCode.FORG0002);
        if (reference.IsAbsolute)
            return Item.AnyUri(href);
        string text = call.OptionalString(1) ?? call.Static.BaseUri
            ?? throw ErrorCode.FONS0005.Error($"There is no base URI to resolve {StringValues.Quote(href)} against");
        UriReference against = UriSyntax.Parse(text, ErrorCode.FORG0002);
        if (!against.IsAbsolute || (against.Authority.Length == 0 && !against.Path.Contains('/')))
            throw ErrorCode.FORG0002.Error($"The base URI {StringValues.Quote(text)} is not absolute and hierarchical");
        return Item.AnyUri(call.Static.ResolveUri(against.ToString(), reference).ToString());
    }
}
