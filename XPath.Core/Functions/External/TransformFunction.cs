using XPath.Core.Functions.Library;
using XPath.Core.Syntax.Expressions;

namespace XPath.Core.Functions.External;

/// <summary><c>fn:transform</c>, which the XSLT compiler carries out (F&amp;O 4.0 §18.3).</summary>
internal static class TransformFunction
{
    public static void Declare(FunctionLibrary library) => library.Add(
        "fn:transform($options as map(*)) as map(*)",
        call => IXsltProcessor.Of(call.Static)?.Transform(call)
            ?? throw ErrorCode.FOXT0001.Error("transform() is available only in a stylesheet"),
        Dependencies.NewIdentity | Dependencies.SideEffects);
}
