using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Collections;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Functions;

/// <summary>XSLT 4.0 §25.3.1 and §26.4.1.</summary>
internal static class OutputFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.Add(
            "fn:current-output-uri() as xs:anyURI?",
            call => Item.AnyUri(call.Context.Xslt.OutputUri),
            Dependencies.HostState);
        library.Add("fn:character-map($name as xs:QName) as map(xs:string, xs:string)?", CharacterMap);
    }

    private static Sequence CharacterMap(Call call)
    {
        PackageContents package = ((XsltContext)call.Static).Contents;
        if (package.CharacterMaps.GetValueOrDefault(call.Item(0).AsQName) is not { } characters)
            return Sequence.Empty;
        var map = new MapBuilder();
        foreach ((int character, string replacement) in characters)
            map.Set(char.ConvertFromUtf32(character), replacement);
        return map.Build();
    }
}
