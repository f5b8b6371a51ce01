using System.Text;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Collections;
using XPath.Core.Resources;
using XPath.Core.Serialization;
using XPath.Core.Serialization.Parameters;
using XPath.Core.Syntax;
using Xslt.Compiler.Packages;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Functions;

namespace Xslt.Compiler.Transforms;

/// <summary>What the options of a call of <c>fn:transform</c> ask for (F&amp;O 4.0 §18.3).</summary>
internal sealed class TransformRequest
{
    private const string ByName = "map(xs:QName, item()*)";

    private static readonly OptionSet Declared = new(
        "transform",
        "base-output-uri as xs:string", "cache as xs:boolean", "delivery-format as xs:string",
        "enable-assertions as xs:boolean", "enable-messages as xs:boolean", "enable-trace as xs:boolean",
        "function-params as array(*)", "global-context-item as item()", "initial-function as xs:QName",
        "initial-match-selection as item()*", "initial-mode as xs:QName", "initial-template as xs:QName",
        "package-location as xs:string", "package-name as xs:string", "package-node as node()",
        "package-text as xs:string", "package-version as xs:string",
        "post-process as fn(xs:string, item()*) as item()*",
        "requested-properties as map(xs:QName, xs:anyAtomicType)", "serialization-params as map(*)",
        "source-location as xs:string", "source-node as node()", $"static-params as {ByName}",
        "stylesheet-base-uri as xs:string", "stylesheet-location as xs:string", "stylesheet-node as node()",
        $"stylesheet-params as {ByName}", "stylesheet-text as xs:string", $"template-params as {ByName}",
        "trusted as xs:boolean", $"tunnel-params as {ByName}", $"vendor-options as {ByName}",
        "xslt-version as xs:decimal");

    private static readonly string[] Stylesheets =
    [
        "stylesheet-location", "stylesheet-node", "stylesheet-text",
        "package-location", "package-node", "package-text", "package-name",
    ];

    private readonly string? _baseUri;

    /// <summary>The option that gives the stylesheet.</summary>
    private readonly string _given;

    public TransformRequest(MapItem options, StaticContext context, Run caller)
    {
        (Options, Caller, _baseUri) = (Declared.Read(options), caller, context.BaseUri);
        _given = AtMostOne(Stylesheets)
            ?? throw ErrorCode.FOXT0002.Error($"transform() needs one of the options {string.Join(", ", Stylesheets)}");
        AtMostOne("initial-template", "initial-mode", "initial-function");
        AtMostOne("source-node", "source-location", "initial-match-selection");
        CheckProcessor();
        IsTrusted = Options.Boolean("trusted", context.KeepsEarlierResults);

        // The caller's own gate, since one anchored at URIs of the caller's choosing could reach further.
        Gate = IsTrusted ? caller.Resources : ResourceGate.Shut(caller.Limits, "give transform() the option trusted");
    }

    public Options Options { get; }

    public Run Caller { get; }

    public bool IsTrusted { get; }

    /// <summary>The way out of the stylesheet that is called.</summary>
    public ResourceGate Gate { get; }

    /// <summary>Equal for requests that compile to the same stylesheet. Null if it is not to be kept.</summary>
    public object? CacheKey =>
        !Options.Boolean("cache", fallback: true) || StaticParametersAsText() is not { } parameters
            ? null
            : (_given, Stylesheet.IsNode ? Stylesheet.AsNode : (object)Stylesheet.StringValue, parameters,
            Options.String("package-version"), _baseUri, UriIn("stylesheet-base-uri"), IsTrusted);

    /// <summary>
    /// Whether later runs cannot tell that the stylesheet is the same: a node, or a file that is not noted.
    /// </summary>
    public bool IsOfOneRun =>
        Stylesheet.IsNode || (!IsTrusted && _given.EndsWith("-location", StringComparison.Ordinal));

    private Item Stylesheet => Options[_given].Only;

    /// <summary>The absolute form of the URI in an option, or null.</summary>
    public string? UriIn(string option) =>
        Options.String(option) is { } uri ? UriReference.Resolve(_baseUri, uri) : null;

    public Dictionary<QName, Sequence> Variables(string option)
    {
        Dictionary<QName, Sequence> variables = [];
        foreach ((Item name, Sequence value) in MapIn(option))
            variables[name.AsQName] = value;
        return variables;
    }

    public Source FindStylesheet(CompileOptions options) => _given switch
    {
        "stylesheet-location" or "package-location" =>
            Fetch(UriIn(_given)!, IsTrusted ? options.Gate! : Caller.Resources),
        "stylesheet-text" or "package-text" => Source.FromText(Stylesheet.StringValue, UriIn("stylesheet-base-uri")),
        "stylesheet-node" or "package-node" => Source.FromValue(Rebased(Stylesheet.AsNode)),
        _ => FindPackage(Stylesheet.StringValue, options),
    };

    public Invocation ToInvocation() => new()
    {
        Source = FindSource(),
        GlobalContextItem = Options.Has("source-node") && !Options.Has("global-context-item")
            ? Options["source-node"].Only.AsNode.Root
            : Options["global-context-item"].Only,
        InitialMatchSelection =
            Options.Has("initial-match-selection") ? Options["initial-match-selection"] : (Sequence?)null,
        InitialTemplate = NameIn("initial-template"),
        InitialMode = NameIn("initial-mode"),
        InitialFunction = NameIn("initial-function"),
        FunctionArguments = Options.Has("function-params") ? [.. Options["function-params"].Only.AsArray] : [],
        Parameters = Variables("stylesheet-params"),
        TemplateParameters = Variables("template-params"),
        TunnelParameters = Variables("tunnel-params"),
        Serialization = Serialization(),
        EnablesAssertions = Options.Boolean("enable-assertions"),
        EnablesMessages = Options.Boolean("enable-messages", fallback: true),
        MessageListener =
            Options.Boolean("enable-messages", fallback: true) ? (Caller as XsltRun)?.Invocation.MessageListener : null,
        EnablesTraces = Options.Boolean("enable-trace", fallback: true),
        Gate = Gate,
        Caller = Caller,
        Logger = Caller.Logger,
    };

    private Source? FindSource()
    {
        if (UriIn("source-location") is { } uri)
            return Caller.Resources.Find(uri, ErrorCode.FODC0002);
        return Options.Has("source-node") ? Source.FromValue(Options["source-node"]) : null;
    }

    private MapItem MapIn(string option) => Options.Has(option) ? Options[option].Only.AsMap : MapItem.Empty;

    private QName? NameIn(string option) => Options.Has(option) ? Options[option].Only.AsQName : null;

    private string? AtMostOne(params string[] rivals) => Array.FindAll(rivals, Options.Has) switch
    {
        [] => null,
        [var only] => only,
        var given => throw ErrorCode.FOXT0002.Error($"The options {string.Join(" and ", given)} exclude each other"),
    };

    private void CheckProcessor()
    {
        if (Options["xslt-version"].Only is { IsPresent: true } version && version.ToDouble() > 4)
            throw ErrorCode.FOXT0001.Error($"XSLT {version.StringValue} is asked for, but this processor has 4.0");
        foreach ((QName name, Sequence value) in Variables("requested-properties"))
        {
            (string wanted, string actual) = (SystemProperties.TextOf(value.Only), SystemProperties.TextOf(name));
            if (actual.Length > 0 && actual != wanted && name != XsltNames.Of("version"))
                throw ErrorCode.FOXT0001.Error($"The property {name} is asked to be {wanted}, but is {actual}");
        }
    }

    private Source FindPackage(string name, CompileOptions options)
    {
        string versions = Options.String("package-version") ?? "*";
        return VersionRange.Parse(versions) is { } range
            && new PackageFinder(XsltProcessor.NewCompilation(options, null)).FindSupplied(name, range) is { } library
            ? Source.FromValue(library.Manifest.Node)
            : throw ErrorCode.FOXT0002.Error($"There is no package {name} with the version {versions}");
    }

    /// <summary>A text that differs whenever the static parameters do, or null if they are not all atomic.</summary>
    private string? StaticParametersAsText()
    {
        var text = new StringBuilder();
        foreach ((Item name, Sequence value) in MapIn("static-params"))
        {
            text.Append(name.AsQName.Expanded).Append('\0');
            foreach (Item item in value)
            {
                if (!item.IsAtomic || item.Kind == ItemKind.QName)
                    return null;
                text.Append(item.Type).Append('\0').Append(item.Text).Append('\0');
            }
            text.Append('\0');
        }
        return text.ToString();
    }

    /// <summary>A stylesheet that cannot be read is an error in the options, and not one of the stylesheet.</summary>
    private static Source Fetch(string uri, ResourceGate gate)
    {
        Source source = gate.Find(uri, ErrorCode.FOXT0002);
        source.Open(ErrorCode.FOXT0002).Dispose();
        return source;
    }

    /// <summary>A copy of a stylesheet with the base URI that the options give it, if they give one.</summary>
    private Node Rebased(Node stylesheet)
    {
        if (UriIn("stylesheet-base-uri") is not { } baseUri || !stylesheet.Tree.IsContainer(stylesheet.Index))
            return stylesheet;
        var copy = new TreeBuilder();
        NodeEvents.Send(stylesheet, copy);
        return copy.FinishAndRelease(baseUri);
    }

    /// <summary>A parameter whose value is empty gets its default, whatever the stylesheet says.</summary>
    private SerializationParameters Serialization()
    {
        MapItem given = MapIn("serialization-params");
        SerializationParameters parameters = SerializationParameters.FromMap(given);
        foreach ((Item key, Sequence value) in given)
        {
            if (value.IsEmpty && key.IsStringLike)
                parameters = parameters.Without(ParameterTable.Named(key.AsString)!.Value);
        }
        return parameters;
    }
}
