using XPath.Core.Functions.Library;
using Xslt.Schemas.Datatypes;

namespace Xslt.Schemas.Compiling;

/// <summary>
/// Compiles the attribute <c>test</c> of an assertion or a type alternative (XSD 1.1 part 1 §3.13.6.2).
/// </summary>
internal static class TestCompiler
{
    public static XPathTest Compile(SchemaElement element, Limits limits)
    {
        var context = new StandardContext
        {
            Namespaces = element.Node.Scope,
            DefaultElementNamespace = element.XPathNamespace(),
            BaseUri = element.Node.BaseUri,
            KeepsEarlierResults = true,
            Limits = limits,
        };
        Location? location = element.Node.LocationOf("test");
        try
        {
            return new XPathTest(element["test"]!, context, hasValue: element.Kind != "alternative", location);
        }
        catch (ProcessingException error) when (error.IsCatchable)
        {
            throw element.Context.Faults.Error(
                $"The test has the error {error.Name.DisplayCode}: {error.Explanation}", error.Location ?? location);
        }
    }
}
