using XPath.Core.Functions.Library;
using XPath.Core.Model.Atomic;
using XPath.Core.Model.Collections;
using XPath.Core.Trees;
using XPath.Core.Types;
using XPath.Core.Types.Casting;

namespace XPath.Core.Functions.ElementMaps;

/// <summary>Chooses layouts and types from samples (F&amp;O 4.0 §14.6.2, §14.6.3).</summary>
internal static class PlanInference
{
    /// <summary>The conversion plan for all the elements and attributes within some nodes.</summary>
    public static MapItem PlanFor(Sequence roots)
    {
        List<ElementShape> elements = [];
        foreach (Item root in roots)
        {
            foreach (Node node in root.AsNode.Along(Axis.DescendantOrSelf))
            {
                if (node.Kind == NodeKind.Element)
                    elements.Add(new ElementShape(node));
            }
        }
        var plan = new MapBuilder();
        foreach (IGrouping<QName, ElementShape> namesakes in elements.GroupBy(shape => shape.Element.Name!))
        {
            List<ElementShape> samples = [.. namesakes.Where(shape => !shape.IsMarkedNil)];
            (string layout, string? child, string? type) = samples.Count == 0 ? new("mixed") : PlanFor(samples);
            RecordType record = StandardRecords.Get("element-conversion-plan-record");
            plan.Set(ConversionOptions.KeyOf(namesakes.Key), record.Create(layout, child, type));
        }
        IEnumerable<Node> attributes = elements.SelectMany(shape => shape.Attributes);
        foreach (IGrouping<QName, Node> namesakes in attributes.GroupBy(node => node.Name!))
        {
            RecordType record = StandardRecords.Get("attribute-conversion-plan-record");
            if (TypeOf([.. namesakes]) is { } type)
                plan.Set("@" + ConversionOptions.KeyOf(namesakes.Key), record.Create(type));
        }
        return plan.Build();
    }

    /// <summary>The plan that suits some elements with one name.</summary>
    public static ElementPlan PlanFor(List<ElementShape> samples)
    {
        string plus = samples.Exists(shape => shape.Attributes.Count > 0) ? "-plus" : "";
        if (samples.TrueForAll(shape => shape.Children.Count == 0))
        {
            return samples.Exists(shape => shape.HasText)
                ? new("simple" + plus, Type: TypeOf(samples.ConvertAll(shape => shape.Element)))
                : new("empty" + plus);
        }
        if (samples.Exists(shape => shape.HasWords))
            return new("mixed");
        QName[] names = [.. samples.SelectMany(shape => shape.Children).Select(child => child.Name!).Distinct()];
        if (names.Length == 1 && samples.Exists(shape => shape.Children.Count > 1))
            return new("list" + plus, ConversionOptions.KeyOf(names[0]));
        return new(samples.TrueForAll(HasDistinctNames) ? "record" : "sequence");

        static bool HasDistinctNames(ElementShape shape) =>
            shape.Children.DistinctBy(child => child.Name).Count() == shape.Children.Count;
    }

    /// <summary>The type that suits the text of some nodes, or null for a string.</summary>
    private static string? TypeOf(List<Node> nodes)
    {
        List<string> texts = nodes.ConvertAll(node => XmlCharacters.Trim(node.StringValue));
        if (!texts.TrueForAll(text => DoubleText.TryParse(text, out double number) && double.IsFinite(number)))
            return AreAll(AtomicType.Boolean) ? "boolean" : null;
        if (!AreAll(AtomicType.Integer))
            return AreAll(AtomicType.Decimal) ? "decimal" : "double";
        return texts.Exists(text => text.TrimStart('+', '-') is ['0', _, ..]) ? null : "integer";

        bool AreAll(AtomicType type) => texts.TrueForAll(text => AtomicCast.TryCast(text, type, null, out _));
    }
}
