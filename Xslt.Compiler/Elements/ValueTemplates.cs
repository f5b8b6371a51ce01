using XPath.Core.Syntax;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Functions;

namespace Xslt.Compiler.Elements;

/// <summary>Attribute and text value templates (XSLT 4.0 §5.6).</summary>
internal static class ValueTemplates
{
    public static bool IsFixed(string text) => !text.AsSpan().ContainsAny('{', '}');

    /// <summary>The expression for the string, which is a literal if the template has no variable part.</summary>
    public static Expr Parse(
        string text, Location? location, StaticContext context, VariableScope? variables, bool isAttribute = true)
    {
        if (IsFixed(text))
            return new LiteralExpr(text).At(location);

        // §3.8.1: XSLT 1.0 had no text value templates, so they are never evaluated as it would.
        if (context.IsCompatible && !isAttribute)
            context = context with { IsCompatible = false };
        return Parse(new ExpressionParser(new Lexer(text, location), context, variables)).At(location);
    }

    private static Expr Parse(ExpressionParser parser)
    {
        StaticContext context = parser.State.Context;
        Expr[] parts = TemplateParser.ParseValueTemplate(parser, expr => context.IsCompatible
            ? SimpleContent.OfFirst(CurrentItem.Bind(expr), context)
            : SimpleContent.Of(CurrentItem.Bind(expr), new LiteralExpr(" ")));
        return parts.Length == 1 ? parts[0] : new ConcatExpr("", parts);
    }
}
