using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.External;
using XPath.Core.Functions.Library;
using XPath.Core.Reading;
using XPath.Core.Reading.Json;
using XPath.Core.Reading.Validating;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Trees;
using static XPath.Core.Functions.Library.CommonParameters;

namespace XPath.Core.Functions.Formats;

/// <summary>The functions that parse JSON and convert it to and from XML (F&amp;O 4.0 §17.4).</summary>
internal static class JsonFunctions
{
    private static readonly string[] Common =
    [
        "liberal as xs:boolean", "duplicates as xs:string", "escape as xs:boolean",
        "fallback as (fn($escape as xs:string) as xs:anyAtomicType)?",
    ];

    private static readonly OptionSet ValueOptions = new(
        "parse-json", [.. Common, "null as item()?", "number-format as enum('double', 'decimal', 'adaptive')"]);

    private static readonly OptionSet TreeOptions = new("json-to-xml", [.. Common, "validate as xs:boolean"]);

    private static readonly OptionSet TextOptions =
        new("xml-to-json", "escape-solidus as xs:boolean", "indent as xs:boolean");

    public static void Declare(FunctionLibrary library)
    {
        library.Add($"fn:parse-json($value as xs:string?, {OptionsParameter}) as item()?", call =>
            call.OptionalString(0) is { } text ? Parse(call, text, null) : Sequence.Empty);
        library.Add($"fn:json-doc($source as xs:string?, {OptionsParameter}) as item()?", ReadDocument);
        library.Add(
            $"fn:json-to-xml($value as xs:string?, {OptionsParameter}) as document-node(fn:*)?",
            ToXml,
            Dependencies.NewIdentity);
        library.Add($"fn:xml-to-json($node as node()?, {OptionsParameter}) as xs:string?", FromXml).Absorbs();
    }

    private static Sequence ReadDocument(Call call)
    {
        if (call.OptionalString(0) is not { } reference)
            return Sequence.Empty;
        Source source = call.FindUnparsed(reference);
        return Parse(call, call.ReadStableText(source, new TextOptions { AllowsAnyCharacter = true }), source);
    }

    private static Sequence Parse(Call call, string text, Source? origin)
    {
        Options options = ValueOptions.Read(call.Map(1));
        JsonOptions reading = Read(options, JsonDuplicates.UseFirst, "use-last") with
        {
            Null = options["null"].Only,
            NumberFormat = options.String("number-format") switch
            {
                "decimal" => JsonNumberFormat.Decimal,
                "adaptive" => JsonNumberFormat.Adaptive,
                _ => JsonNumberFormat.Double,
            },
        };
        return JsonValueBuilder.Parse(text, origin, reading, call.Run.Limits);
    }

    private static Sequence ToXml(Call call)
    {
        if (call.OptionalString(0) is not { } text)
            return Sequence.Empty;
        Options options = TreeOptions.Read(call.Map(1));
        bool validates = options.Boolean("validate");
        if (validates && options.String("duplicates") == "retain")
            throw ErrorCode.FOJS0005.Error("The option duplicates cannot be retain when the option validate is true");
        JsonOptions reading = Read(options, validates ? JsonDuplicates.Reject : JsonDuplicates.Retain, "retain");
        Node document =
            JsonTreeBuilder.Parse(text, call.Static.BaseUri, reading with { IsForXml = true }, call.Run.Limits);
        if (!validates)
            return document;
        Schema schema = call.Static.RequireSchemaProcessor(ErrorCode.FOJS0004).OfFunctions;
        return new Validation(schema) { Failure = ErrorCode.FOJS0001 }.Apply(document, call.Run.Resources);
    }

    private static Sequence FromXml(Call call)
    {
        if (call.Node(0) is not { Exists: true } node)
            return Sequence.Empty;
        Options options = TextOptions.Read(call.Map(1));
        var converter = new XmlToJson(options.Boolean("escape-solidus", fallback: true), options.Boolean("indent"));
        return converter.Convert(node);
    }

    /// <summary>Each function has a third way with duplicates, besides reject and use-first.</summary>
    private static JsonOptions Read(Options options, JsonDuplicates usual, string third)
    {
        FunctionItem? fallback = options["fallback"] is { IsEmpty: false } given ? given.Only.AsFunction : null;
        if (fallback is not null && options.Boolean("escape"))
            throw ErrorCode.FOJS0005.Error("The option fallback cannot be given when the option escape is true");
        return new JsonOptions
        {
            IsLiberal = options.Boolean("liberal"),
            Escapes = options.Boolean("escape"),
            IsForXml = fallback is not null,
            Fallback = fallback is null ? null : escape => fallback.Call(Item.Untyped(escape)).Only.StringValue,
            Duplicates = options.String("duplicates") switch
            {
                null => usual,
                "reject" => JsonDuplicates.Reject,
                "use-first" => JsonDuplicates.UseFirst,
                var name when name == third => name == "retain" ? JsonDuplicates.Retain : JsonDuplicates.UseLast,
                var name => throw ErrorCode.FOJS0005.Error(
                    $"The option duplicates is {StringValues.Quote(name)}: expected reject, use-first or {third}"),
            },
        };
    }
}
