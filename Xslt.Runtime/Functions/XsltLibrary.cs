using XPath.Core.Functions.Library;

namespace Xslt.Runtime.Functions;

/// <summary>The functions that XSLT adds to the standard ones. A new family gets a line here.</summary>
internal static class XsltLibrary
{
    public static FunctionLibrary Functions { get; } = DeclareAll();

    private static FunctionLibrary DeclareAll()
    {
        var library = new FunctionLibrary();
        AvailabilityFunctions.Declare(library);
        CurrentFunction.Declare(library);
        DocumentFunction.Declare(library);
        EntityFunctions.Declare(library);
        GroupFunctions.Declare(library);
        MergeFunctions.Declare(library);
        AccumulatorFunctions.Declare(library);
        KeyFunctions.Declare(library);
        ApplyTemplatesFunction.Declare(library);
        OutputFunctions.Declare(library);
        StreamAvailability.Declare(library);
        SystemProperties.Declare(library);
        return library;
    }
}
