using XPath.Core.Functions.Library;
using XPath.Core.Model.Collections;

namespace XPath.Core.Functions.ElementMaps;

/// <summary>How one element is represented (F&amp;O 4.0 §14.6.5.1).</summary>
/// <param name="Layout">The name of a layout of §14.6.1, or <c>error</c> or <c>deep-skip</c>.</param>
/// <param name="Child">For a list, the name of its elements as a plan writes it.</param>
/// <param name="Type">For simple content, the type of the value.</param>
internal sealed record ElementPlan(string Layout, string? Child = null, string? Type = null)
{
    public bool IsList => Layout is "list" or "list-plus";

    public bool IsSimple => Layout is "simple" or "simple-plus";
}

/// <summary>The options of both directions of the conversion, with the conversion plan checked.</summary>
internal sealed class ConversionOptions
{
    private static readonly OptionSet Declared = new(
        "fn:element-to-map",
        "plan as map(xs:string, map(*))",
        "attribute-marker as xs:string",
        "content-key as xs:string",
        "name-format as enum('lexical', 'local', 'eqname', 'default')");

    private static readonly string[] Layouts =
    [
        "empty", "empty-plus", "simple", "simple-plus", "list", "list-plus", "record", "sequence", "mixed", "xml",
        "error", "deep-skip",
    ];

    private static readonly string[] Types = ["string", "boolean", "integer", "decimal", "double"];

    private readonly Dictionary<string, ElementPlan> _elements = [];
    private readonly Dictionary<string, string> _attributeTypes = [];

    public ConversionOptions(MapItem map)
    {
        Options options = Declared.Read(map);
        AttributeMarker = options.String("attribute-marker") ?? "@";
        ContentKey = options.String("content-key") ?? "#content";
        NameFormat = options.String("name-format") ?? "default";
        foreach ((Item key, Sequence entry) in options.Has("plan") ? options["plan"].Only.AsMap : MapItem.Empty)
            Add(key.AsString, entry.Only.AsMap);
    }

    public string AttributeMarker { get; }

    public string ContentKey { get; }

    public string NameFormat { get; }

    /// <summary>The plan for the elements that have none of their own, or whose own fails.</summary>
    public ElementPlan? Fallback => _elements.GetValueOrDefault("*");

    /// <summary>A name as a plan writes it.</summary>
    public static string KeyOf(QName name) => name.Namespace.Length == 0 ? name.Local : name.Expanded;

    public ElementPlan? PlanOf(QName element) => _elements.GetValueOrDefault(KeyOf(element));

    public string? TypeOf(QName attribute) => _attributeTypes.GetValueOrDefault(KeyOf(attribute));

    private void Add(string key, MapItem entry)
    {
        (string? layout, string? child, string? type) = (Field("layout"), Field("child"), Field("type"));
        bool isForElement = !key.StartsWith('@');
        if (isForElement != (layout is not null))
            throw Invalid("must have a layout if, and only if, it is for an element");
        if (type is not null && !Types.Contains(type) && (layout, type) is not (null, "skip"))
            throw Invalid($"has the unknown type '{type}'");
        if (layout is null)
        {
            _attributeTypes[key[1..]] = type ?? throw Invalid("must have a type");
            return;
        }
        if (!Layouts.Contains(layout))
            throw Invalid($"has the unknown layout '{layout}'");
        if (child is not null && EQName.Parse(child) is null)
            throw Invalid($"has the child \"{child}\", which is not a name");
        var plan = new ElementPlan(layout, child, type);
        if ((child is not null && !plan.IsList) || (type is not null && !plan.IsSimple))
            throw Invalid("can have a child only with a list layout, and a type only with a simple one");
        _elements[key] = plan;

        // §14.6.5.1: other entries are ignored.
        string? Field(string name) => entry[name] switch
        {
            { IsEmpty: true } => null,
            { Only.IsStringLike: true } value => value.Only.AsString,
            _ => throw Invalid($"must have a string as its {name}"),
        };

        ProcessingException Invalid(string rule) => ErrorCode.XPTY0004.Error($"The plan for \"{key}\" {rule}");
    }
}
