using XPath.Core.Evaluation.Values;
using XPath.Core.Functions.Library;
using XPath.Core.Syntax.Expressions;

namespace XPath.Core.Functions;

/// <summary>The functions on boolean values (F&amp;O 4.0 §3).</summary>
internal static class BooleanFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.AddExpansion("fn:true() as xs:boolean", (_, _) => new LiteralExpr(true));
        library.AddExpansion("fn:false() as xs:boolean", (_, _) => new LiteralExpr(false));
        library.AddBoolean("fn:boolean($input as item()*) as xs:boolean", call => call.Boolean(0)).Inspects();
        library.AddEvaluator("fn:not($input as item()*) as xs:boolean", site => new Negation(site.Arguments[0]))
            .Inspects();
    }
}
