using Xslt.Runtime.Components;

namespace Xslt.Compiler.Streaming;

/// <summary>The streamability of function calls (Streaming §8.1, §12.9).</summary>
internal sealed class FunctionRules(Assessment assessment)
{
    /// <summary>
    /// The usage of each argument of the standard functions that take nodes and do not navigate from them. An atomic
    /// argument is absorbed by its coercion, and any that is not listed is navigated. There is a letter for each
    /// argument: Absorption, Inspection, Transmission or Navigation.
    /// </summary>
    private static readonly Dictionary<string, string> Usages = Table(
        ("I", "base-uri boolean count document-uri empty exists generate-id has-children in-scope-namespaces "
            + "in-scope-prefixes local-name location name namespace-uri nilled node-name node-type-annotation not "
            + "type-of void"),
        ("AI", "lang namespace-uri-for-prefix resolve-QName unparsed-entity-public-id unparsed-entity-uri document"),
        ("A", "apply-templates copy-of element-to-map element-to-map-plan number serialize snapshot string "
            + "xml-to-json"),
        ("AA", "deep-equal"),
        ("T", "distinct-ordered-nodes exactly-one flatten head identity items-at message one-or-more outermost remove "
            + "root slice subsequence tail trace unordered zero-or-one"),
        ("TAT", "insert-before"));

    /// <summary>The category of a stylesheet function, or null if it is unclassified.</summary>
    public static string? CategoryOf(FunctionComponent? function) =>
        function?.Streamability is { Namespace: "" } name ? name.Local : null;

    public static Usage UsageOf(CallExpr call, int index)
    {
        string? codes = FunctionComponent.CalledBy(call) is { } function
            ? CategoryOf(function) switch { null => null, "absorbing" => "A", "inspection" => "I", _ => "T" }
            : Usages.GetValueOrDefault(call.Function.Name.Local) ?? ByCallback(call);
        return (index < codes?.Length ? codes[index] : 'N') switch
        {
            'A' => Usage.Absorption,
            'I' => Usage.Inspection,
            'T' => Usage.Transmission,
            _ => call.RoleOf(index).Usage,
        };
    }

    /// <summary>Whether a function item is known to atomize one of its arguments (§12.8.12).</summary>
    public static bool Atomizes(Expr function, int argument)
    {
        function = function is CoerceExpr coercion ? coercion.Operands[0] : function;
        FunctionType? signature = (function as InlineFunctionExpr)?.Signature ?? function.Type.Item as FunctionType;
        return function.Type.IsOnly(ItemFamilies.Map | ItemFamilies.Array)
            || (signature?.Parameters is { } types && argument < types.Length && types[argument].Item.IsAtomic);
    }

    public Streamability Of(CallExpr call, Surroundings around)
    {
        Streamability general = assessment.General(call, around);
        if (FunctionComponent.CalledBy(call) is { } function)
            return OfStylesheetFunction(call, function, general);
        return call.Function.Name.Local switch
        {
            "last" when around.Focus.Posture is Posture.Striding or Posture.Crawling => throw Streamability.Error(
                call, $"last() is not known until the stream has been read. Use xsl:iterate, or {Assessment.UseACopy}"),
            "root" => PathRules.RootOf(general),
            "current-group" => CurrentGroup(call, around),
            "accumulator-before" or "accumulator-after" when general.Consumes =>
                throw Streamability.Error(call, "The name of an accumulator cannot come from the content of a node"),
            "accumulator-after" when around.Focus.HasContent => AccumulatorAfter(call, around),
            _ when general.Posture == Posture.Crawling && (!call.Type.AllowsMany || call.Is("outermost")) =>
                general with { Posture = Posture.Striding },
            _ => general,
        };
    }

    private static Dictionary<string, string> Table(params (string Codes, string Names)[] rows) =>
        rows.SelectMany(row => row.Names.Split(' ').Select(name => (name, row.Codes))).ToDictionary();

    /// <summary>
    /// A function that hands each item to a callback absorbs it if the callback does (§12.9.10, §12.9.13).
    /// </summary>
    private static string? ByCallback(CallExpr call) => call.Function.Name.Local switch
    {
        "fold-left" => CodeOf(call, 1),
        "for-each" => CodeOf(call, 0),
        "for-each-pair" => CodeOf(call, 0) + CodeOf(call, 1),
        _ => null,
    };

    private static string CodeOf(CallExpr call, int argument) => Atomizes(call.Operands[^1], argument) ? "A" : "N";

    /// <summary>§12.9.4.</summary>
    private static Streamability CurrentGroup(CallExpr call, Surroundings around) => around.Group switch
    {
        { Population.IsStreamed: false } => Streamability.Grounded,
        var (population, depth) when depth == around.Depth => population,
        null when !around.IsDeclared => Streamability.Grounded,
        _ => throw Streamability.Error(
            call, "A streamed group can be read only once, and only by the xsl:for-each-group that makes it"),
    };

    /// <summary>§12.9.1.</summary>
    private static Streamability AccumulatorAfter(CallExpr call, Surroundings around) =>
        around.IsAfterContent || around.Focus.Posture == Posture.Striding
            ? Streamability.Grounded with { Consumes = !around.IsAfterContent }
            : throw Streamability.Error(call, "The end of this node has not been read yet");

    private Streamability OfStylesheetFunction(CallExpr call, FunctionComponent function, Streamability general)
    {
        string? category = CategoryOf(function);
        Streamability first = category is null ? default : assessment[call.Operands[0]];
        if (!first.IsStreamed)
            return general;
        bool descends = category is "shallow-descent" or "deep-descent";
        bool mayNest = descends
            ? first.Posture != Posture.Striding
            : category == "absorbing" && first.Posture == Posture.Crawling;
        if (mayNest)
            throw Streamability.Error(call.Operands[0], $"{function.Name}() needs nodes that do not nest");
        if (category == "ascent" && general.Consumes)
            throw Streamability.Error(call.Operands[0], $"The argument of {function.Name}() must not read the stream");
        int kinds = Streamability.KindsOf(call.Type);
        return category switch
        {
            "absorbing" or "inspection" => general,
            _ when kinds == 0 => general.Spent with { Consumes = general.Consumes || (descends && first.HasContent) },
            "filter" => general,
            "ascent" => new Streamability(Posture.Climbing, Consumes: false, kinds),
            _ => new Streamability(
                category == "deep-descent" ? Posture.Crawling : Posture.Striding,
                first.Consumes || first.HasContent, kinds),
        };
    }
}
