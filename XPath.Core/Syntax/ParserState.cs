using System.Globalization;
using System.Numerics;
using XPath.Core.Model.Atomic;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Types;
using XPath.Core.Types.Casting;
using XPath.Core.Types.Operators;

namespace XPath.Core.Syntax;

/// <summary>
/// What the parsers of one expression share, and the terminals that all of them read: names and literals.
/// </summary>
internal sealed class ParserState(Lexer lexer, StaticContext context, VariableScope? variables)
{
    private int _depth;

    public Lexer Lexer { get; } = lexer;

    /// <summary>The namespace declarations that precede an expression change this.</summary>
    public StaticContext Context { get; set; } = context;

    public VariableScope? Variables { get; set; } = variables;

    /// <summary>The namespace of an unprefixed element name that cannot be a wildcard.</summary>
    public string ElementNamespace =>
        Context.DefaultElementNamespace == StaticContext.AnyNamespace ? "" : Context.DefaultElementNamespace;

    /// <summary>For a parser of many texts, which have the same names again and again: the last test for each.</summary>
    public Dictionary<string, SimpleNodeTest>? KnownTests { get; private set; }

    public void Restart(StaticContext other, VariableScope? scope) =>
        (Context, Variables, _depth, KnownTests) = (other, scope, 0, KnownTests ?? []);

    public void Declare(Variable variable) => Variables = new(variable, Variables);

    /// <summary>Counts a level of nesting, until <see cref="Leave"/>.</summary>
    public void Enter()
    {
        if (++_depth > Context.Limits.ExpressionNesting)
            throw Context.Limits.Exceeded(ResourceLimit.ExpressionNesting, Lexer.Here);
        StackGuard.Check();
    }

    public T Leave<T>(T parsed)
    {
        _depth--;
        return parsed;
    }

    public QName ParseName(string defaultNamespace = "") =>
        Resolve(Lexer.Expect(TokenKind.Name, "a name"), defaultNamespace);

    public QName Resolve(Token name, string defaultNamespace = "")
    {
        if (name.IsNCName)
            return QName.Of(defaultNamespace, name.Text);
        EQName written = EQName.Parse(name.Text)
            ?? throw ErrorCode.XPST0154.Error(
                $"{name.Text} has a prefix but no namespace", Lexer.LocationOf(name.Start));
        if (written.Uri == Namespaces.Xmlns)
            throw ErrorCode.XQST0070.Error("No name can be in the xmlns namespace", Lexer.LocationOf(name.Start));
        return QName.Of(written.Prefix, written.Uri ?? NamespaceOf(written.Prefix, name), written.Local);
    }

    public bool SeesNameTest => Lexer.Current.Kind is TokenKind.Name or TokenKind.Wildcard || Lexer.Sees("*");

    /// <summary>A name or wildcard. Only the name of an element takes the default namespace.</summary>
    public NameTest ParseNameTest(bool ofElement)
    {
        if (!SeesNameTest)
            throw Lexer.Unexpected("a name or '*'");
        Token token = Lexer.Take();
        string text = token.Text;
        if (token.IsNCName && ofElement && Context.DefaultElementNamespace == StaticContext.AnyNamespace)
            return new NameTest(null, text);
        return token.Kind == TokenKind.Name ? NameTest.Of(Resolve(token, ofElement ? ElementNamespace : ""))
            : text == "*" ? NameTest.Any
            : text[0] == '*' ? new NameTest(null, text[2..])
            : text[^2] == ':' ? new NameTest(NamespaceOf(text[..^2], token), null)
            : new NameTest(XmlCharacters.Collapse(text.AsSpan()[2..^2]).ToString(), null);
    }

    /// <summary>A string, number or QName literal, or no item if the current token starts none.</summary>
    public Item ParseLiteral() => Lexer.Current.Kind switch
    {
        TokenKind.String => (Item)Lexer.Take().StringValue,
        TokenKind.Number => NumberOf(Lexer.Take().Text.Replace("_", "", StringComparison.Ordinal)),
        _ => Lexer.TryTake("#") ? ParseName() : Item.Absent,
    };

    /// <summary>The production Constant: a literal, a negative number or a boolean.</summary>
    public Item ParseConstant()
    {
        if (Lexer.Sees("true", "(") || Lexer.Sees("false", "("))
        {
            bool value = Lexer.Take().Text == "true";
            Lexer.Take();
            Lexer.Expect(")");
            return value;
        }
        if (!Lexer.TryTake("-"))
            return ParseLiteral() is { IsPresent: true } literal ? literal : throw Lexer.Unexpected("a constant");
        return Lexer.Current.Kind == TokenKind.Number
            ? Arithmetic.Negate(ParseLiteral())
            : throw Lexer.Unexpected("a number");
    }

    private static Item NumberOf(string text) => text switch
    {
        ['0', 'x', ..] => Item.Integer(
            BigInteger.Parse("0" + text[2..], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture)),
        ['0', 'b', ..] => Item.Integer(
            BigInteger.Parse("0" + text[2..], NumberStyles.AllowBinarySpecifier, CultureInfo.InvariantCulture)),
        _ when text.AsSpan().ContainsAny('e', 'E') => DoubleText.ParseOrNaN(text),
        _ => AtomicCast.FromText(text, text.Contains('.') ? AtomicType.Decimal : AtomicType.Integer),
    };

    private string NamespaceOf(string prefix, Token name) => Context.Namespaces.Lookup(prefix)
        ?? throw ErrorCode.XPST0081.Error($"The prefix '{prefix}' is not declared", Lexer.LocationOf(name.Start))
            .Advising(Mistake.UndeclaredPrefix, prefix);
}
