using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Trees;

namespace XPath.Core.Functions.ElementMaps;

/// <summary>The functions that convert between elements and maps (F&amp;O 4.0 §14.6).</summary>
internal static class ElementMapFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.Add(
            """
            fn:element-to-map($element as (document-node(*) | element())?,
                $options as map(*)? := {} (:default-on-empty:)) as map(xs:string, item()?)?
            """,
            ToMap).Absorbs();

        library.Add(
            """
            fn:element-to-map-plan($input as (document-node() | element())*)
                as map(xs:string, (fn:element-conversion-plan-record | fn:attribute-conversion-plan-record))
            """,
            call => PlanInference.PlanFor(call.Value(0))).Absorbs();

        library.Add(
            "fn:map-to-element($map as map(*)?, $options as map(*)? := {} (:default-on-empty:)) as element()?",
            ToElement,
            Dependencies.NewIdentity);
    }

    private static Sequence ToMap(Call call)
    {
        var options = new ConversionOptions(call.Map(1));
        if (call.Node(0) is not { Exists: true } node)
            return Sequence.Empty;
        return new ElementToMap(options).Convert(node.Kind == NodeKind.Document ? node.FirstElement : node);
    }

    private static Sequence ToElement(Call call)
    {
        var options = new ConversionOptions(call.Map(1));
        if (call.Item(0) is not { IsPresent: true } map)
            return Sequence.Empty;
        return MapToElement.Convert(map.AsMap, options, call.Static, call.Run);
    }
}
