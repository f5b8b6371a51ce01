using XPath.Core.Evaluation.Calls;
using XPath.Core.Reading;
using XPath.Core.Resources;

namespace XPath.Core.Functions.External;

/// <summary>Finds the resources that the arguments of functions name.</summary>
internal static class ResourceUris
{
    /// <summary>
    /// Resolves a reference against the base URI of a call. Without one, the gate refuses a relative URI.
    /// </summary>
    public static UriReference Resolve(this Call call, string reference, ErrorCode invalid)
    {
        UriReference uri = UriSyntax.Parse(XmlCharacters.Trim(reference), invalid);
        return call.Static.ResolveUri(call.Static.BaseUri, uri);
    }

    /// <summary>The resource for a function that reads text or bytes (F&amp;O 4.0 §17.1.5).</summary>
    public static Source FindUnparsed(this Call call, string reference)
    {
        UriReference uri = call.Resolve(reference, ErrorCode.FOUT1170);
        call.Run.Documents.CheckUnwritten(uri.ToString());
        return uri.Fragment.Length == 0
            ? call.Run.Resources.Find(uri.ToString(), ErrorCode.FOUT1170)
            : throw ErrorCode.FOUT1170.Error($"The URI {StringValues.Quote(reference)} must not have a fragment");
    }

    /// <summary>The text of a resource, which stays the same for the whole run.</summary>
    public static string ReadStableText(this Call call, Source source, TextOptions options) => source.Uri is null
        ? TextResource.Read(source, options, ErrorCode.FOUT1170)
        : call.Run.Documents.Remember(
            $"text {options.AllowsAnyCharacter} {source.Uri}",
            () => TextResource.Read(source, options, ErrorCode.FOUT1170)).Only.AsString;
}
