using XPath.Core.Functions.Library;
using XPath.Core.Syntax;

namespace Xslt.Runtime.Extensions;

/// <summary>
/// The extensions that XSLT 1.0 stylesheets rely on: EXSLT and some of Microsoft's. The functions of a namespace are
/// declared when code first asks for one of them.
/// </summary>
internal static class ExtensionLibrary
{
    public const string Common = "http://exslt.org/common";
    public const string Dates = "http://exslt.org/dates-and-times";
    public const string Dynamic = "http://exslt.org/dynamic";
    public const string Functions = "http://exslt.org/functions";
    public const string Math = "http://exslt.org/math";
    public const string Microsoft = "urn:schemas-microsoft-com:xslt";
    public const string Saxon6 = "http://icl.com/saxon";
    public const string Sets = "http://exslt.org/sets";
    public const string Strings = "http://exslt.org/strings";

    private static FunctionLibrary OfCommon => field ??= Of("exsl", Common, CommonFunctions.Declare);

    private static FunctionLibrary OfDates =>
        field ??= Of("date", Dates, DateFunctions.Declare, DurationFunctions.Declare);

    private static FunctionLibrary OfDynamic => field ??= Of("dyn", Dynamic, DynamicFunctions.Declare);

    private static FunctionLibrary OfMath => field ??= Of("math", Math, MathFunctions.Declare);

    private static FunctionLibrary OfMicrosoft => field ??= Of("msxsl", Microsoft, MicrosoftFunctions.Declare);

    private static FunctionLibrary OfSets => field ??= Of("set", Sets, SetFunctions.Declare);

    private static FunctionLibrary OfStrings => field ??= Of("str", Strings, StringFunctions.Declare);

    public static FunctionDefinition? Find(QName name, int arity) => (name.Namespace switch
    {
        Common => OfCommon,
        Dates => OfDates,
        Dynamic => OfDynamic,
        Math => OfMath,
        Microsoft => OfMicrosoft,
        Sets => OfSets,
        Strings => OfStrings,
        _ => null,
    })?.Find(name, arity);

    /// <summary>
    /// Without <c>saxon:output</c>, which libxslt has too, DocBook XSL puts only its first chunk in <c>base.dir</c>.
    /// </summary>
    public static bool IsInstruction(QName name) =>
        name.Is(Common, "document") || name.Is(Saxon6, "output") || name.Is(Functions, "result");

    public static bool IsDeclaration(QName name) => name.Is(Functions, "function");

    private static FunctionLibrary Of(string prefix, string uri, params ReadOnlySpan<Action<FunctionLibrary>> families)
    {
        var library = new FunctionLibrary { Prefixes = NamespaceScope.Empty.With(prefix, uri) };
        foreach (Action<FunctionLibrary> declare in families)
            declare(library);
        return library;
    }
}
