using XPath.Core.Model.Collections;
using XPath.Core.Serialization;
using Xslt.Runtime;
using Xslt.Runtime.Components;
using Xslt.Runtime.Results;

namespace Xslt.Compiler.Transforms;

/// <summary>Collects the results of a call of <c>fn:transform</c>, in the format that it asks for.</summary>
internal sealed class TransformResults
{
    private readonly TransformRequest _request;
    private readonly string? _delivery;
    private readonly OrderedDictionary<string, Sequence> _results = [];

    /// <param name="request">The options of the call.</param>
    /// <param name="currentOutputUri">The base output URI where the options give none.</param>
    public TransformResults(TransformRequest request, string? currentOutputUri)
    {
        (_request, _delivery) = (request, request.Options.String("delivery-format"));
        if (_delivery is not (null or "document" or "raw" or "serialized" or "file"))
        {
            throw ErrorCode.FOXT0002.Error(
                $"The delivery-format is {StringValues.Quote(_delivery)}: expected document, raw, serialized or file");
        }
        string? given = request.UriIn("base-output-uri"), baseUri = given ?? currentOutputUri;
        Destination = new Destination(baseUri, format => Open(given ?? "output", baseUri, format), keepsItems: true)
        {
            OpenSecondary = (uri, format) => Open(uri, uri, format),
        };
    }

    public Destination Destination { get; }

    public MapItem ToMap()
    {
        Item postProcess = _request.Options["post-process"].Only;
        var map = new MapBuilder();
        foreach ((string key, Sequence value) in _results)
            map.Set(key, postProcess.IsPresent ? postProcess.AsFunction.Call(key, value) : value);
        return map.Build();
    }

    private ResultTarget Open(string key, string? uri, OutputDefinition format) => _delivery switch
    {
        "serialized" => OpenText(key, format.Parameters),
        "file" => OpenFile(key, format.Parameters),
        _ => new ValueTarget(
            _delivery is null ? format : format with { BuildTree = _delivery == "document" },
            uri,
            value => _results[key] = value),
    };

    private SerializingTarget OpenText(string key, SerializationParameters parameters)
    {
        var text = new StringWriter();
        return new(parameters, () => Serializer.Create(parameters, text), () => _results[key] = text.ToString());
    }

    /// <summary>The caller chooses where the principal result goes, and the stylesheet where the rest do.</summary>
    private FileTarget OpenFile(string key, SerializationParameters parameters)
    {
        bool isPrincipal = key == _request.UriIn("base-output-uri");
        if (!UriReference.Parse(key).IsAbsolute)
            throw ErrorCode.FOXT0002.Error("The delivery-format file needs an absolute base-output-uri");
        var file = OutputFile.At(key, isPrincipal ? _request.Caller.Resources : _request.Gate);
        return new FileTarget(parameters, file, () => _results[key] = Sequence.Empty);
    }
}
