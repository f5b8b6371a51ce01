using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.External;
using XPath.Core.Functions.Library;
using XPath.Core.Reading;
using XPath.Core.Reading.Html;
using XPath.Core.Resources;
using XPath.Core.Serialization;
using XPath.Core.Serialization.Parameters;
using XPath.Core.Syntax.Expressions;
using static XPath.Core.Functions.Library.CommonParameters;

namespace XPath.Core.Functions.Formats;

/// <summary>The functions that parse XML and HTML, and serialize (F&amp;O 4.0 §17.2.1 to §17.2.3, and §17.3).</summary>
internal static class MarkupFunctions
{
    private const string Value = "$value as (xs:string | xs:hexBinary | xs:base64Binary)?";

    private static readonly OptionSet HtmlOptions =
        new("parse-html", "encoding as xs:string", "fail-on-error as xs:boolean");

    public static void Declare(FunctionLibrary library)
    {
        library.Add(
            $"fn:parse-xml({Value}, {OptionsParameter}) as document-node(*)?",
            call => ParseXml(call, XmlOptions.OfParseXml),
            Dependencies.NewIdentity);
        library.Add(
            $"fn:parse-xml-fragment({Value}, {OptionsParameter}) as document-node()?",
            call => ParseXml(call, XmlOptions.OfFragment),
            Dependencies.NewIdentity);
        library.AddText(
            "fn:serialize($input as item()*, $options as (element(output:serialization-parameters) | map(*))? := {} "
                + "(:default-on-empty:)) as xs:string",
            call => Serializer.ToString(call.Value(0), call.Prepare(ParametersOfSerialize, 1))).Absorbs();
        library.Add(
            $"fn:parse-html({Value}, {OptionsParameter}) as document-node(*:html)?",
            call => ParseHtml(call, SourceOf(call.Item(0))),
            Dependencies.NewIdentity);
        library.Add(
            $"fn:html-doc($source as xs:string?, {OptionsParameter}) as document-node(*:html)?",
            call => ParseHtml(call, call.OptionalString(0) is { } source ? call.FindUnparsed(source) : null),
            Dependencies.NewIdentity);
    }

    /// <summary>
    /// The parameters that an element, a map or no item gives, over the defaults of <c>fn:serialize</c>.
    /// </summary>
    public static SerializationParameters ParametersOf(Item options)
    {
        SerializationParameters defaults = SerializationParameters.Default
            .With(Parameter.Method, "xml")
            .With(Parameter.OmitXmlDeclaration, true);
        if (options.IsAbsent)
            return defaults;
        return defaults.OverriddenBy(options.IsNode
            ? SerializationParameters.FromElement(options.AsNode)
            : SerializationParameters.FromMap(options.AsMap));
    }

    private static SerializationParameters ParametersOfSerialize(Call call) =>
        call.Static.KeepsEarlierResults ? ParametersOf(call.Item(1)).BeforeVersion4() : ParametersOf(call.Item(1));

    private static Source? SourceOf(Item value) => value.IsAbsent ? null
        : value.Kind == ItemKind.Binary ? Source.FromBytes(value.AsBinary)
        : Source.FromString(value.AsString);

    private static Sequence ParseXml(Call call, OptionSet set)
    {
        if (SourceOf(call.Item(0)) is not { } source)
            return Sequence.Empty;
        Options options = set.Read(call.Map(1));
        var usual = new ReadOptions
        {
            Trust = call.Static.KeepsEarlierResults ? DocumentTrust.Homeless : DocumentTrust.Homeless.Withdrawn,
            ExpandsIncludes = false,
        };
        ReadOptions reading = XmlOptions.Apply(options, usual, call.Static);
        string? baseUri = options.String("base-uri") is { } given
            ? UriReference.Resolve(call.Static.BaseUri, given)
            : call.Static.BaseUri;
        try
        {
            TextDecoder decoder = source.Open(ErrorCode.FODC0006);
            bool isFragment = set == XmlOptions.OfFragment;
            return DocumentReader.Read(decoder, baseUri, null, call.Run.Resources, reading, isFragment);
        }
        catch (ProcessingException e) when (e.IsCatchable && e.Location is { } place)
        {
            // The place is in the string, and not in the file whose URI it has borrowed.
            QName code = e.Is(ErrorCode.NotWellFormed) ? ErrorCode.FODC0006.ToName() : e.Name;
            throw new ProcessingException(code, e.Description + LineCounter.Describe(place), null, e);
        }
    }

    private static Sequence ParseHtml(Call call, Source? source)
    {
        if (source is null)
            return Sequence.Empty;
        Options options = HtmlOptions.Read(call.Map(1));
        bool isStrict = options.Boolean("fail-on-error");
        var reader = new HtmlReader(call.Run.Limits, ReadOptions.Default) { IsStrict = isStrict };
        return reader.Read(source, options.String("encoding"), ErrorCode.FOUT1170);
    }
}
