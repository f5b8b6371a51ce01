using XPath.Core.Serialization;
using XPath.Core.Serialization.Parameters;

namespace Xslt.Runtime;

/// <summary>What the bytes of a principal result will be, as a service must say before it sends them.</summary>
public sealed class OutputFormat
{
    internal OutputFormat(SerializationParameters parameters)
    {
        Method = parameters.Method;
        parameters = parameters.Effective;
        Encoding = parameters.EncodingName;
        MediaType = parameters.Text(Parameter.MediaType) ?? parameters.Method switch
        {
            null => null,
            "xml" => "application/xml",
            "html" => "text/html",
            "xhtml" => "application/xhtml+xml",
            "json" => parameters.Flag(Parameter.JsonLines) == true ? "application/jsonl" : "application/json",
            "csv" => "text/csv",
            _ => "text/plain",
        };
    }

    /// <summary>
    /// The declared media type, or the usual one of the output method. It is null if there is no method either, as the
    /// first element of the result then chooses between HTML and XML.
    /// </summary>
    public string? MediaType { get; }

    /// <summary>The name of the encoding.</summary>
    public string Encoding { get; }

    /// <summary>The output method, if one is given.</summary>
    internal string? Method { get; }
}
