using XPath.Core.Model.Collections;
using XPath.Core.Serialization;
using XPath.Core.Serialization.Parameters;
using XPath.Core.Trees;
using XPath.Core.Types;
using XPath.Core.Types.Casting;

namespace XPath.Core.Functions.ElementMaps;

/// <summary>Converts an element by the layouts of F&amp;O 4.0 §14.6.1.</summary>
internal sealed class ElementToMap(ConversionOptions options)
{
    private static SerializationParameters Markup =>
        SerializationParameters.Default.With(Parameter.OmitXmlDeclaration, true);

    /// <summary>The map of one entry for an element, or null if its plan is to skip it.</summary>
    public MapItem? Convert(Node element) =>
        ValueOf(element) is { IsPresent: true } value ? MapItem.Of(NameOf(element, parent: null), value) : null;

    private static bool Fits(ElementPlan plan, ElementShape shape) => plan.Layout switch
    {
        "empty" or "empty-plus" => shape.Children.Count == 0 && !shape.HasWords,
        "simple" or "simple-plus" => shape.Children.Count == 0,
        "list" or "list-plus" => !shape.HasWords && shape.Children.TrueForAll(child =>
            ConversionOptions.KeyOf(child.Name!) == (plan.Child ?? ConversionOptions.KeyOf(shape.Children[0].Name!))),
        "record" or "sequence" => !shape.HasWords,
        _ => true,
    };

    /// <summary>Text that does not fit the type of the plan stays untyped (§14.6.9).</summary>
    private static Item Typed(Node node, string? type)
    {
        Item text = Item.Untyped(node.StringValue);
        return type is not (null or "string")
            && AtomicCast.TryCast(text, AtomicType.Named(QName.Of(Namespaces.Schema, type))!, null, out Item value)
            ? value
            : text;
    }

    /// <summary>Entries with one key become one, whose value is an array (§14.6.8).</summary>
    private static MapItem Combine(IEnumerable<(string Key, Item Value)> entries)
    {
        var map = new MapBuilder();
        IEnumerable<(string Key, Item Value)> present = entries.Where(entry => entry.Value.IsPresent);
        foreach (IGrouping<string, Item> values in present.GroupBy(entry => entry.Key, entry => entry.Value))
            map.Set(values.Key, values.Count() == 1 ? values.First() : ArrayItem.OfItems([.. values]));
        return map.Build();
    }

    private static MapItem PartsOf(Node instruction) => MapItem
        .Of("#target", Item.Of(AtomicType.NCName, instruction.Name!.Local))
        .Put("#data", instruction.StringValue);

    /// <summary>An element that does not fit its own plan gets the fallback (§14.6.7).</summary>
    private ElementPlan PlanOf(ElementShape shape)
    {
        ElementPlan plan = options.PlanOf(shape.Element.Name!) ?? options.Fallback ?? PlanInference.PlanFor([shape]);
        ElementPlan chosen = Fits(plan, shape) ? plan : options.Fallback ?? plan;
        return chosen.Layout != "error" && Fits(chosen, shape)
            ? chosen
            : throw ErrorCode.FOJS0008.Error($"The layout '{chosen.Layout}' cannot convert {shape.Element}");
    }

    private Item ValueOf(Node element)
    {
        RunGuard.Descend();
        var shape = new ElementShape(element);
        ElementPlan plan = PlanOf(shape);
        return plan.Layout switch
        {
            "empty" => (Item)"",
            "empty-plus" => WithAttributes(shape, []),
            "simple" => Typed(element, plan.Type),
            "simple-plus" => WithContent(shape, Typed(element, plan.Type)),
            "list" => ListOf(shape),
            "list-plus" when shape.Children is [Node first, ..] =>
                WithAttributes(shape, [(NameOf(first, element), ListOf(shape))]),
            "list-plus" or "record" =>
                WithAttributes(shape, [.. shape.Children.Select(child => (NameOf(child, element), ValueOf(child)))]),
            "sequence" or "mixed" => InOrder(shape, keepsText: plan.Layout == "mixed"),
            "xml" => Serializer.ToString(element, Markup),
            _ => Item.Absent,
        };
    }

    private ArrayItem ListOf(ElementShape shape) =>
        ArrayItem.OfItems([.. shape.Children.Select(ValueOf).Where(value => value.IsPresent)]);

    private MapItem WithAttributes(ElementShape shape, (string Key, Item Value)[] children) =>
        Combine([.. AttributesOf(shape, [.. children.Select(child => child.Key)]), .. children]);

    private MapItem WithContent(ElementShape shape, Item content)
    {
        List<(string Key, Item Value)> attributes = AttributesOf(shape, []);
        string key = options.ContentKey;
        while (attributes.Exists(attribute => attribute.Key == key))
            key = "#" + key;
        return Combine([.. attributes, (key, content)]);
    }

    private ArrayItem InOrder(ElementShape shape, bool keepsText)
    {
        HashSet<string> names = [.. shape.Children.Select(child => NameOf(child, shape.Element))];
        List<Item> members = AttributesOf(shape, names).ConvertAll(entry => (Item)MapItem.Of(entry.Key, entry.Value));
        foreach (Node child in shape.Element.Children)
        {
            members.Add(child.Kind switch
            {
                NodeKind.Text => keepsText ? Item.Untyped(child.StringValue) : default,
                NodeKind.Comment => MapItem.Of("#comment", child.StringValue),
                NodeKind.ProcessingInstruction => MapItem.Of("#processing-instruction", PartsOf(child)),
                _ when ValueOf(child) is { IsPresent: true } value => MapItem.Of(NameOf(child, shape.Element), value),
                _ => Item.Absent,
            });
        }
        return ArrayItem.OfItems([.. members.Where(member => member.IsPresent)]);
    }

    /// <summary>The entries for the attributes. If their marker would make one look like a child, it is "@".</summary>
    private List<(string Key, Item Value)> AttributesOf(ElementShape shape, HashSet<string> childKeys)
    {
        List<Node> kept = shape.Attributes.FindAll(attribute => options.TypeOf(attribute.Name!) != "skip");
        bool clashes = kept.Exists(attribute => childKeys.Contains(options.AttributeMarker + NameOf(attribute, null)));
        return kept.ConvertAll(attribute => (
            (clashes ? "@" : options.AttributeMarker) + NameOf(attribute, null),
            Typed(attribute, options.TypeOf(attribute.Name!))));
    }

    /// <summary>By default, a child in the namespace of its parent goes by its local name (§14.6.8).</summary>
    private string NameOf(Node node, Node? parent)
    {
        QName name = node.Name!;
        return options.NameFormat switch
        {
            _ when name.Namespace == Namespaces.Xml && node.Kind == NodeKind.Attribute => name.Lexical,
            "lexical" => name.Lexical,
            "local" => name.Local,
            "default" when parent is Node outer => name.Namespace == outer.Name!.Namespace ? name.Local : name.Expanded,
            _ => ConversionOptions.KeyOf(name),
        };
    }
}
