using XPath.Core.Functions.Library;
using XPath.Core.Syntax;

namespace Xslt.Runtime.Extensions;

/// <summary>
/// The extensions that XSLT 1.0 stylesheets rely on: EXSLT and those of several vendors. The functions of a namespace
/// are declared when code first asks for one of them.
/// </summary>
internal static class ExtensionLibrary
{
    public const string Common = "http://exslt.org/common";
    public const string Crypto = "http://exslt.org/crypto";
    public const string Dates = "http://exslt.org/dates-and-times";
    public const string Dynamic = "http://exslt.org/dynamic";
    public const string Functions = "http://exslt.org/functions";
    public const string Math = "http://exslt.org/math";
    public const string Microsoft = "urn:schemas-microsoft-com:xslt";
    public const string Saxon = "http://saxon.sf.net/";
    public const string Saxon6 = "http://icl.com/saxon";
    public const string Sets = "http://exslt.org/sets";
    public const string Strings = "http://exslt.org/strings";

    private static FunctionLibrary OfCommon => field ??= Of("exsl", Common, CommonFunctions.Declare);

    private static FunctionLibrary OfCrypto => field ??= Of("crypto", Crypto, CryptoFunctions.Declare);

    private static FunctionLibrary OfDates =>
        field ??= Of("date", Dates, DateFunctions.Declare, DurationFunctions.Declare);

    private static FunctionLibrary OfDynamic => field ??= Of("dyn", Dynamic, DynamicFunctions.Declare);

    private static FunctionLibrary OfMath => field ??= Of("math", Math, MathFunctions.Declare);

    private static FunctionLibrary OfMicrosoft => field ??= Of("msxsl", Microsoft, MicrosoftFunctions.Declare);

    private static FunctionLibrary OfSaxon => field ??= Of("saxon", Saxon, SaxonFunctions.Declare);

    private static FunctionLibrary OfSaxon6 => field ??= Of("saxon", Saxon6, SaxonFunctions.DeclareOfVersion6);

    /// <summary>The vendors that have nothing here but their own name for <c>exsl:node-set</c>.</summary>
    private static FunctionLibrary OfOtherVendors => field ??= NodeSetsOf(
        ("libxslt", "http://xmlsoft.org/XSLT/namespace", "node-set"),
        ("xt", "http://www.jclark.com/xt", "node-set"),
        ("xalan", "http://xml.apache.org/xalan", "nodeset"),
        ("xalan1", "http://xml.apache.org/xslt", "nodeset"),
        ("oracle", "http://www.oracle.com/XSL/Transform/java", "node-set"));

    private static FunctionLibrary OfSets => field ??= Of("set", Sets, SetFunctions.Declare);

    private static FunctionLibrary OfStrings => field ??= Of("str", Strings, StringFunctions.Declare);

    /// <summary>The <c>xsl:document</c> of the XSLT 1.1 draft, which needs no declaration as an extension.</summary>
    public static QName XsltDocument => field ??= QName.Of("xsl", Namespaces.Product, "document");

    public static FunctionDefinition? Find(QName name, int arity, bool isForVersion1)
    {
        // No Saxon has it in both namespaces, so a stylesheet that tries each would print the number twice.
        if (name.Is(Saxon6, "line-number") && !isForVersion1)
            return null;
        return (In(name.Namespace) ?? (name.Local is "node-set" or "nodeset" ? OfOtherVendors : null))
            ?.Find(name, arity);
    }

    public static IEnumerable<QName> NamesIn(string uri) => In(uri)?.All.Select(function => function.Name) ?? [];

    /// <summary>
    /// Without <c>saxon:output</c>, which libxslt has too, DocBook XSL puts only its first chunk in <c>base.dir</c>.
    /// </summary>
    public static bool IsInstruction(QName name) =>
        name.Is(Common, "document") || name.Is(Saxon6, "output") || name.Is(Functions, "result")
        || name == XsltDocument;

    public static bool IsDeclaration(QName name) => name.Is(Functions, "function");

    private static FunctionLibrary? In(string uri) => uri switch
    {
        Common => OfCommon,
        Crypto => OfCrypto,
        Dates => OfDates,
        Dynamic => OfDynamic,
        Math => OfMath,
        Microsoft => OfMicrosoft,
        Saxon => OfSaxon,
        Saxon6 => OfSaxon6,
        Sets => OfSets,
        Strings => OfStrings,
        _ => null,
    };

    private static FunctionLibrary NodeSetsOf(params (string Prefix, string Uri, string Name)[] vendors)
    {
        var library = new FunctionLibrary
        {
            Prefixes = vendors.Aggregate(NamespaceScope.Empty, (scope, vendor) => scope.With(vendor.Prefix, vendor.Uri)),
        };
        foreach ((string prefix, _, string name) in vendors)
            CommonFunctions.DeclareNodeSet(library, prefix, name);
        return library;
    }

    private static FunctionLibrary Of(string prefix, string uri, params ReadOnlySpan<Action<FunctionLibrary>> families)
    {
        var library = new FunctionLibrary { Prefixes = NamespaceScope.Empty.With(prefix, uri) };
        foreach (Action<FunctionLibrary> declare in families)
            declare(library);
        return library;
    }
}
