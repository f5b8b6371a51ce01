using XPath.Core.Syntax;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Types;

namespace XPath.Core.Functions.Library;

/// <summary>The parameters and result of a signature in the notation of F&amp;O 4.0 §1.5.</summary>
internal sealed record Signature(Parameter[] Parameters, SequenceType Result)
{
    private const string DefaultOnEmpty = " (:default-on-empty:)";

    private static readonly StandardContext Context = new() { DefaultElementNamespace = Namespaces.Functions };

    public static Signature Parse(string text)
    {
        var lexer = new Lexer(text, null) { Position = text.IndexOf('(') + 1 };
        var parser = new ExpressionParser(lexer, Context);
        List<Parameter> parameters = lexer.List(")", () =>
        {
            lexer.Expect("$");
            var parameter = new Parameter(parser.State.ParseName(), parser.Types.ParseDeclaration()!.Value);
            if (!lexer.TryTake(":="))
                return parameter;
            int start = lexer.Current.Start;
            Expr value = parser.ParseSingle();
            return parameter with
            {
                Default = DefaultOf(value, text[start..lexer.Position]),
                DefaultsOnEmpty = text.AsSpan(lexer.Position).StartsWith(DefaultOnEmpty),
            };
        });
        return new([.. parameters], parser.Types.ParseDeclaration()!.Value);
    }

    /// <summary>
    /// Parses a sequence type as a signature has it: with the conventional prefixes and the fn: record types.
    /// </summary>
    public static SequenceType ParseType(string text) => TypeParser.Parse(text, Context, null);

    /// <summary>
    /// Analysis changes a tree, so each call gets its own. The common defaults need no parsing for that.
    /// </summary>
    private static Func<StaticContext, Expr> DefaultOf(Expr parsed, string text) => parsed switch
    {
        LiteralExpr literal => _ => new LiteralExpr(literal.Value),
        ContextValueExpr => _ => new ContextValueExpr(),
        NamedCallExpr { Name.Name.Local: "default-collation" } =>
            context => new LiteralExpr(context.DefaultCollation.Uri),
        _ => context => ExpressionParser.Parse(text, context with { Namespaces = Namespaces.Conventional }, null, null),
    };
}
