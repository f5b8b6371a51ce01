using XPath.Core.Functions.Library;
using XPath.Core.Model.Atomic;
using XPath.Core.Model.Collections;
using XPath.Core.Syntax;

namespace XPath.Core.Functions.External;

/// <summary>The functions that describe the processor and its environment (F&amp;O 4.0 §17.1.9 to §17.1.11).</summary>
internal static class EnvironmentFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.Add("fn:system-properties() as map(xs:QName, xs:anyAtomicType)", call => SystemProperties(call.Static));
        library.Add("fn:environment-variable($name as xs:string) as xs:string?", call =>
            call.Run.Resources.EnvironmentVariable(call.String(0)));
        library.Add("fn:available-environment-variables() as xs:string*", call => call.Run.Resources.ShowsEnvironment
            ? [.. Environment.GetEnvironmentVariables().Keys.Cast<string>().Order(StringComparer.Ordinal)]
            : Sequence.Empty);
    }

    /// <summary>The properties in no namespace. A host language may add its own.</summary>
    public static MapItem SystemProperties(StaticContext context)
    {
        var properties = new MapBuilder();
        Add("xpath-version", Item.Decimal(new XsDecimal(4, 0)));
        Add("xsd-version", Item.Decimal(new XsDecimal(11, 1)));
        Add("product-name", "Xslt40");
        Add("product-version", typeof(Source).Assembly.GetName().Version!.ToString(3));
        Add("schema-aware", IXsltProcessor.Of(context) is not null);
        Add("accepts-typed-data", true);
        Add("supports-xinclude", true);
        Add("supports-dtd", false);
        Add("supports-invisible-xml", Has(Namespaces.Functions, "invisible-xml"));
        Add("supports-dynamic-xquery", false);
        Add("supports-dynamic-xslt", IXsltProcessor.Of(context) is not null);
        Add("supports-binary-library", Has(Namespaces.Binary, "length"));
        Add("supports-file-library", Has(Namespaces.File, "exists"));
        return properties.Build();

        void Add(string name, Item value) => properties.Set(QName.Of(name), value);

        bool Has(string uri, string function) => context.FindFunction(QName.Of(uri, function), 1) is not null;
    }
}
