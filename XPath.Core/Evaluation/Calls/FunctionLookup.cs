using XPath.Core.Syntax;
using XPath.Core.Syntax.Expressions;

namespace XPath.Core.Evaluation.Calls;

/// <summary>Makes a named function reference at run time, as <c>fn:function-lookup</c> does.</summary>
internal static class FunctionLookup
{
    /// <summary>The function item, which has the call's context, or none. The caller depends on everything.</summary>
    public static Sequence Find(Call call, QName name, long arity)
    {
        StaticContext context = call.Static.ForDynamicReferences();
        if (arity is < 0 or > NamedCallExpr.LargestArity || context.FindFunction(name, (int)arity) is null)
            return Sequence.Empty;
        Expr reference = NamedCallExpr.Reference(new FunctionName(name), (int)arity, context);

        // A function item cannot hold a streamed node (XSLT 4.0 §10.3.5).
        bool isStreamed = call.Context.Value.Only.Reference is Trees.Tree { Window: not null };
        return CompiledExpression.Compile(reference, [], call.Site.Linkage)
            .Evaluate(isStreamed ? call.Context.WithoutFocus() : call.Context);
    }
}
