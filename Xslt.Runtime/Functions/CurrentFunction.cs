using XPath.Core.Functions.Library;

namespace Xslt.Runtime.Functions;

/// <summary>
/// <c>fn:current</c> (XSLT 4.0 §20.5.1) as <c>function-available</c> and <c>function-lookup</c> find it. Where it is
/// called or referred to by name, the compiler puts a variable in its place.
/// </summary>
internal static class CurrentFunction
{
    public static void Declare(FunctionLibrary library) => library.Add(
        "fn:current() as item()",
        _ => throw ErrorCode.XTDE1360.Error("There is no current item in a dynamic call of current()"),
        Dependencies.SideEffects);
}
