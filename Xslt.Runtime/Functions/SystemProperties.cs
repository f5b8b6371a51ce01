using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.External;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Collections;
using Xslt.Runtime.Components;

namespace Xslt.Runtime.Functions;

/// <summary>XSLT 4.0 §20.5.4 and §20.5.5, and what XSLT adds to <c>fn:system-properties</c>.</summary>
internal static class SystemProperties
{
    /// <summary>The properties in the XSLT namespace. Each is a string or a boolean.</summary>
    private static MapItem OfXslt => field ??= Build(
        ("version", "4.0"),
        ("vendor", "Xslt40 contributors"),
        ("vendor-url", Namespaces.Product),
        ("product-name", "Xslt40"),
        ("product-version", typeof(Stylesheet).Assembly.GetName().Version!.ToString(3)),
        ("is-schema-aware", true),
        ("supports-serialization", true),
        ("supports-backwards-compatibility", true),
        ("supports-namespace-axis", true),
        ("supports-streaming", true),
        ("supports-dynamic-evaluation", true),
        ("supports-binary-library", true),
        ("supports-file-library", true),
        ("supports-higher-order-functions", true),
        ("xpath-version", "4.0"),
        ("xsd-version", "1.1"));

    public static void Declare(FunctionLibrary library)
    {
        library.Add(
            "fn:system-property($name as (xs:string | xs:QName)) as xs:string",
            call => call.Prepare(call => TextOf(call.Name(0, ErrorCode.XTDE1390)), 0));
        library.Add("fn:available-system-properties() as xs:QName*", _ => Names());
        library.Add("fn:system-properties() as map(xs:QName, xs:anyAtomicType)", All);
    }

    /// <summary>The value of a property, which is empty if there is none of that name.</summary>
    public static string TextOf(QName name) => TextOf(OfXslt[name].Only);

    /// <summary>A value as <c>system-property</c> spells it.</summary>
    public static string TextOf(Item value) => !value.IsBoolean ? value.StringValue : value.AsBoolean ? "yes" : "no";

    private static Sequence Names()
    {
        ItemList names = ItemList.Rent();
        foreach ((Item name, _) in OfXslt)
            names.Add(name);
        return names.Finish();
    }

    private static Sequence All(Call call)
    {
        var all = new MapBuilder(EnvironmentFunctions.SystemProperties(call.Static));
        foreach ((Item name, Sequence value) in OfXslt)
            all.Set(name, value);
        return all.Build();
    }

    private static MapItem Build(params ReadOnlySpan<(string Name, Item Value)> properties)
    {
        var map = new MapBuilder();
        foreach ((string name, Item value) in properties)
            map.Set(XsltNames.Of(name), value);
        return map.Build();
    }
}
