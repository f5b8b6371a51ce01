using XPath.Core.Evaluation;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Atomic;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Types;
using XPath.Core.Types.Casting;

namespace XPath.Core.Functions;

/// <summary>The functions that read the static and the dynamic context (F&amp;O 4.0 §20).</summary>
internal static class ContextFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.Add(
            "fn:position() as xs:integer",
            call => call.Context.HasFocus ? call.Context.Position : throw Context.AbsentFocus(),
            Dependencies.Position);
        library.Add("fn:last() as xs:integer", call => call.Context.RequiredSize, Dependencies.Size);

        library.Add("fn:current-dateTime() as xs:dateTimeStamp", call => Now(call));
        library.Add("fn:current-date() as xs:date", call => AtomicCast.Cast(Now(call), AtomicType.Date));
        library.Add("fn:current-time() as xs:time", call => AtomicCast.Cast(Now(call), AtomicType.Time));
        library.Add("fn:implicit-timezone() as xs:dayTimeDuration", call => XsDuration.OfTimezone(call.Run.Timezone));

        library.AddExpansion("fn:default-collation() as xs:string", (_, context) =>
            new LiteralExpr(context.DefaultCollation.Uri));
        library.Add(
            "fn:default-language() as xs:language", call => Item.Of(AtomicType.Language, call.Run.DefaultLanguage));
        library.AddExpansion("fn:static-base-uri() as xs:anyURI?", (_, context) =>
            new LiteralExpr(Item.AnyUri(context.BaseUri)));
    }

    private static Item Now(Call call) => Item.Of(AtomicType.DateTimeStamp, call.Run.Now);
}
