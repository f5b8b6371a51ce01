namespace XPath.Core;

/// <summary>The format of a <see cref="Source"/>, which decides the value that it gives.</summary>
public enum SourceFormat
{
    /// <summary>XML 1.0 or 1.1, which gives a document node.</summary>
    Xml,

    /// <summary>JSON, which gives what <c>fn:parse-json</c> does.</summary>
    Json,

    /// <summary>HTML, which gives a document node as <c>fn:parse-html</c> does.</summary>
    Html,

    /// <summary>Comma-separated values, which give a document node as <c>fn:csv-to-xml</c> does.</summary>
    Csv,

    /// <summary>Plain text, which gives a string.</summary>
    Text,

    /// <summary>
    /// JSON Lines, which gives the values of its lines as one sequence. A transformation applies templates to each as
    /// it is read.
    /// </summary>
    JsonLines,
}
