using System.Buffers;
using XPath.Core.Serialization;
using Xslt.Runtime;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Results;
using Xslt.Runtime.Transforming;

namespace TestRunner.XsltSuite;

/// <summary>One run of a case, with all that it produces kept in memory, as values or as serialized text.</summary>
internal sealed class Capture
{
    /// <summary>Stands for the URI of the principal result.</summary>
    public const string Principal = "";

    private readonly Dictionary<string, Func<string>> _texts = [];

    /// <summary>Runs the transformation.</summary>
    public Capture(XsltCase test, Stylesheet stylesheet, WarningCounter logger, bool serializes)
    {
        ResultTarget Open(string key, OutputDefinition format, bool? buildsTree) => serializes
            ? OpenText(key, format.Parameters)
            : new ValueTarget(
                format with { BuildTree = buildsTree ?? format.BuildTree },
                key == Principal ? test.BaseOutputUri : key,
                value => Values[key] = value);

        Invocation invocation = test.InvocationOf(stylesheet) with
        {
            Logger = logger,
            MessageListener = message => Messages.Add(message.Content.Items),
        };
        var destination = new Destination(
            test.BaseOutputUri, format => Open(Principal, format, test.BuildsTree), keepsItems: true)
        {
            OpenSecondary = (uri, format) => Open(uri, format, null),
        };
        try
        {
            Transformer.Run(stylesheet.Linkage, invocation, destination);
        }
        catch (ProcessingException error)
        {
            Error = error;
        }
    }

    public ProcessingException? Error { get; }

    /// <summary>The results by URI.</summary>
    public Dictionary<string, Sequence> Values { get; } = [];

    public List<Sequence> Messages { get; } = [];

    /// <summary>A result as it was serialized and then decoded. A byte-order mark is kept.</summary>
    public string TextOf(string key) => Error is null ? _texts[key]() : throw Error;

    private SerializingTarget OpenText(string key, SerializationParameters parameters)
    {
        var bytes = new ArrayBufferWriter<byte>();
        _texts[key] = () => SerializedText.Decode(bytes.WrittenSpan, parameters.Effective.EncodingName);
        return new SerializingTarget(parameters, () => Serializer.Create(parameters, bytes));
    }
}
