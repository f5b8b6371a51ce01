using XPath.Core.Evaluation;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Collections;
using XPath.Core.Reading.Validating;
using XPath.Core.Trees;
using XPath.Core.Types;
using XPath.Core.Types.Schemas;

namespace XPath.Core.Functions.External;

/// <summary><c>fn:xsd-validator</c> (F&amp;O 4.0 §17.2.5).</summary>
internal static class ValidatorFunction
{
    private const string Validator = "fn((document-node(*) | element() | attribute())?) as validation-result-record";

    private static OptionSet Known => field ??= new(
        "xsd-validator",
        "trusted as xs:boolean", "use-imported-schema as xs:boolean", "schema as element(xs:schema)*",
        "target-namespace as xs:anyURI*", "schema-location as xs:anyURI*", "use-xsi-schema-location as xs:boolean",
        "xsd-version as xs:decimal", "validation-mode as enum('strict', 'lax', 'by-type')", "type as xs:QName?",
        "return-typed-node as xs:boolean", "return-error-details as xs:boolean");

    public static void Declare(FunctionLibrary library) =>
        library.Add("fn:xsd-validator($options as map(*)? := {} (:default-on-empty:)) as " + Validator, Create);

    private static Sequence Create(Call call)
    {
        Options options = Known.Read(call.Map(0));
        if (options["xsd-version"] is { IsEmpty: false } version && version.Only.ToDouble() > 1.1)
            throw ErrorCode.FODC0009.Error($"The latest XSD is 1.1, but xsd-version is {version.Only.StringValue}");
        Schema schema = Assemble(call, options);
        var validation = new Validation(schema)
        {
            IsLax = options.String("validation-mode") == "lax",
            Type = TypeIn(options, schema),
            Failure = ErrorCode.FODC0014,
            UsesHints = options.Boolean("use-xsi-schema-location"),
        };
        Run run = call.Run;
        var type = (FunctionType)Signature.ParseType(Validator + "?").Item;
        return new NativeFunction(null, type, arguments =>
            arguments[0].IsEmpty ? Sequence.Empty : Validate(arguments[0].Only.AsNode, validation, options, run));
    }

    private static Schema Assemble(Call call, Options options)
    {
        bool isTrusted = options.Boolean("trusted");
        List<SchemaImport> imports = [];
        foreach (Item element in options["schema"])
            imports.Add(new(null, null, element.AsNode) { IsTrusted = isTrusted });
        foreach (Item reference in options["schema-location"])
        {
            string uri = UriReference.Resolve(call.Static.BaseUri, reference.StringValue);
            imports.Add(new(null, uri) { IsTrusted = isTrusted });
        }
        foreach (Item uri in options["target-namespace"])
            imports.Add(new(uri.StringValue, null));
        Schema basis = options.Boolean("use-imported-schema", fallback: true)
            ? call.Static.EffectiveSchema()
            : call.Static.RequireSchemaProcessor().Empty;
        return basis.With(imports, call.Run.Resources, ErrorCode.FODC0015);
    }

    private static SchemaType? TypeIn(Options options, Schema schema)
    {
        string? mode = options.String("validation-mode");
        if (mode is "strict" or "lax" || (mode is null && options["type"].IsEmpty))
            return null;
        QName name = options["type"] is { IsEmpty: false } type
            ? type.Only.AsQName
            : throw ErrorCode.FODC0015.Error("The validation mode by-type needs the option type");
        return BuiltInTypes.Find(name) ?? schema.FindType(name)
            ?? throw ErrorCode.FODC0015.Error($"The schema has no type named {name}");
    }

    private static MapItem Validate(Node node, Validation validation, Options options, Run run)
    {
        RecordType result = StandardRecords.Get("validation-result-record");
        try
        {
            Node typed = validation.Apply(node, run.Resources);
            bool returnsNode = options.Boolean("return-typed-node", fallback: true);
            return result.Create(true, returnsNode ? typed : Node.None, Sequence.Empty);
        }
        catch (ProcessingException error) when (error.Is(ErrorCode.FODC0014))
        {
            IEnumerable<ProcessingException> all = (error as ValidationException)?.Errors ?? [error];
            Sequence details = options.Boolean("return-error-details") ? [.. all.Select(Describe)] : Sequence.Empty;
            return result.Create(false, Sequence.Empty, details);
        }
    }

    private static Item Describe(ProcessingException error)
    {
        MapItem details = MapItem.Empty.Put("message", error.Description);
        return error.Location is { } place
            ? details.Put("location", Nodes.AccessorFunctions.Describe(place.Module, place))
            : details;
    }
}
