using XPath.Core.Functions.Library;
using XPath.Core.Reading;
using XPath.Core.Reading.Validating;
using XPath.Core.Resources;
using XPath.Core.Syntax;
using XPath.Core.Types.Schemas;

namespace XPath.Core.Functions.External;

/// <summary>The options of the functions that parse XML (F&amp;O 4.0 §17.1.1, §17.2.1, §17.2.2).</summary>
internal static class XmlOptions
{
    private static readonly string[] OfAny =
        ["strip-space as enum('all', 'none', 'conditional')", "retain-location as xs:boolean"];

    private static readonly string[] OfDocument =
    [
        .. OfAny, "trusted as xs:boolean", "dtd-validation as xs:boolean", "xinclude as xs:boolean",
        "xsd-validation as xs:string", "use-xsi-schema-location as xs:boolean",
    ];

    public static OptionSet OfDoc { get; } = new("doc", [.. OfDocument, "stable as xs:boolean"]);

    public static OptionSet OfXsltDocument { get; } =
        new("document", [.. OfDocument, "stable as xs:boolean", "base-uri as xs:anyURI", "schema as xs:string"]);

    public static OptionSet OfParseXml { get; } = new("parse-xml", [.. OfDocument, "base-uri as xs:anyURI"]);

    public static OptionSet OfFragment { get; } = new("parse-xml-fragment", [.. OfAny, "base-uri as xs:anyURI"]);

    /// <summary>How to read: as the host would, but for what the options say.</summary>
    public static ReadOptions Apply(Options options, ReadOptions usual, StaticContext context)
    {
        bool validates = options.Boolean("dtd-validation");
        DocumentTrust trust = options.Boolean("trusted", usual.Trust.IsFull) ? usual.Trust.Raised
            : validates || options.Has("trusted") ? usual.Trust.Withdrawn
            : usual.Trust;
        return usual with
        {
            StripsSpace = options.String("strip-space") switch
            {
                "all" => _ => true,
                "none" => null,
                _ => usual.StripsSpace,
            },
            TracksLocations = options.Boolean("retain-location", usual.TracksLocations),
            Trust = trust,
            ValidatesAgainstDtd = validates,
            Validation = ValidationIn(options, context),
            ExpandsIncludes = options.Has("xinclude") ? options.Boolean("xinclude") : usual.ExpandsIncludes,
            PointerPaths = PointerExpression.Evaluate,
        };
    }

    private static Validation? ValidationIn(Options options, StaticContext context)
    {
        string mode = XmlCharacters.Trim(options.String("xsd-validation") ?? "skip");
        if (mode == "skip")
            return null;
        SchemaType? type = XmlCharacters.Tokens(mode) is ["type", var name]
            && EQName.Parse(name)?.Resolve(context.Namespaces, "") is { } resolved
                ? context.FindSchemaType(resolved)
                : null;
        if (type is null && mode is not ("strict" or "lax"))
        {
            throw ErrorCode.FODC0008.Error(
                $"The option xsd-validation is {StringValues.Quote(mode)}: "
                + "expected strict, lax, skip or type with the name of a type that is in scope");
        }

        return new Validation(context.EffectiveSchema())
        {
            IsLax = mode == "lax",
            Type = type,
            Failure = ErrorCode.FODC0014,
            UsesHints = options.Boolean("use-xsi-schema-location"),
        };
    }
}
