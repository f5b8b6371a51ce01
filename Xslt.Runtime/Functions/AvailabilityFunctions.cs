using System.Runtime.CompilerServices;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.External;
using XPath.Core.Functions.Library;
using XPath.Core.Syntax;
using Xslt.Runtime.Extensions;

namespace Xslt.Runtime.Functions;

/// <summary>XSLT 4.0 §24.2.1, §24.2.4 and §24.3.2. The answer for a constant name is found once.</summary>
internal static class AvailabilityFunctions
{
    /// <summary>The highest arity that is tried where none is given.</summary>
    private const int MostParameters = 100;

    public static void Declare(FunctionLibrary library)
    {
        library.AddBoolean(
            "fn:function-available($name as (xs:string | xs:QName), $arity as xs:integer? := ()) as xs:boolean",
            call => call.Prepare(call => new StrongBox<bool>(HasFunction(call)), 0, 1).Value);
        library.AddBoolean(
            "fn:type-available($name as (xs:string | xs:QName)) as xs:boolean",
            call => call.Prepare(call => new StrongBox<bool>(HasType(call)), 0).Value);
        library.AddBoolean(
            "fn:element-available($name as (xs:string | xs:QName)) as xs:boolean",
            call => call.Prepare(call => new StrongBox<bool>(HasElement(call)), 0).Value);
    }

    private static bool HasFunction(Call call)
    {
        QName name = call.Name(0, ErrorCode.XTDE1400, Namespaces.Functions);
        StaticContext context = call.Static.ForDynamicReferences();
        if (call.Item(1) is { IsPresent: true, AsClampedLong: long given })
            return given is >= 0 and <= int.MaxValue && context.FindFunction(name, (int)given) is not null;
        for (int arity = 0; arity <= MostParameters; arity++)
        {
            if (context.FindFunction(name, arity) is not null)
                return true;
        }
        return false;
    }

    private static bool HasType(Call call) =>
        call.Static.FindSchemaType(call.Name(0, ErrorCode.XTDE1428, call.Static.CastingNamespaces.DefaultNamespace))
            is not null;

    private static bool HasElement(Call call)
    {
        // XSLT 3.0 takes an unprefixed name as that of a literal result element would be taken.
        NamespaceScope scope = call.Static.KeepsEarlierResults ? call.Static.Namespaces : call.Static.CastingNamespaces;
        QName name = call.Name(0, ErrorCode.XTDE1440, scope.DefaultNamespace);
        return name.Namespace == Namespaces.Xslt
            ? IXsltProcessor.Of(call.Static)!.HasElement(name.Local)
            : ExtensionLibrary.IsInstruction(name) || ExtensionLibrary.IsDeclaration(name);
    }
}
