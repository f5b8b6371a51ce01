using System.Text;
using XPath.Core.Syntax.Expressions;

namespace XPath.Core.Syntax;

/// <summary>Parses text with expressions in braces: string templates, and the value templates of XSLT.</summary>
internal static class TemplateParser
{
    /// <summary>The parts after the opening back-tick (XPath 4.0 §4.10.2).</summary>
    public static Expr[] ParseStringTemplate(ExpressionParser parser) =>
        ParseParts(parser, '`', ErrorCode.XPST0003, ErrorCode.XPST0003, expr => expr);

    /// <summary>The parts of a value template (XSLT 4.0 §5.6): fixed ones as literals, the others as wrapped.</summary>
    public static Expr[] ParseValueTemplate(ExpressionParser parser, Func<Expr, Expr> wrap) =>
        ParseParts(parser, null, ErrorCode.XTSE0350, ErrorCode.XTSE0370, wrap);

    private static Expr[] ParseParts(
        ExpressionParser parser, char? close, ErrorCode unclosed, ErrorCode unopened, Func<Expr, Expr> wrap)
    {
        Lexer lexer = parser.State.Lexer;
        string text = lexer.Text;
        List<Expr> parts = [];
        var fixedPart = new StringBuilder();
        int i = lexer.Position;
        while (i < text.Length)
        {
            char c = text[i++];
            bool isSpecial = c is '{' or '}' || c == close;
            if (!isSpecial || (i < text.Length && text[i] == c))
            {
                fixedPart.Append(c);
                i += isSpecial ? 1 : 0;
                continue;
            }
            if (c == '}')
                throw unopened.Error("A '}' that closes no expression must be written '}}'", lexer.LocationOf(i - 1));
            EndFixedPart();
            lexer.Position = i;
            if (c == close)
                return [.. parts];
            if (text.IndexOf('}', i) < 0)
                throw unclosed.Error("A '{' has no closing '}'; for the character, write '{{'", lexer.LocationOf(i - 1));
            parts.Add(wrap(parser.ParseUntil("}")));
            i = lexer.Position;
        }
        EndFixedPart();
        return close is null ? [.. parts] : throw lexer.Fail("A string template has no closing back-tick", i);

        void EndFixedPart()
        {
            if (fixedPart.Length > 0)
                parts.Add(new LiteralExpr(fixedPart.ToString()));
            fixedPart.Clear();
        }
    }
}
