using XPath.Core.Syntax.Expressions;
using XPath.Core.Trees;
using XPath.Core.Types;

namespace XPath.Core.Syntax;

/// <summary>Parses the primary expressions (XPath 4.0 §4.3): literals, variables, calls and constructors.</summary>
internal sealed class PrimaryParser(ExpressionParser parser)
{
    private static readonly SequenceType NodeName = new ChoiceType([AtomicType.QName, AtomicType.String]).One;
    private static readonly SequenceType Prefix = new ChoiceType([AtomicType.NCName, new EnumType([""])]).Optional;

    private readonly ParserState _state = parser.State;
    private readonly Lexer _lexer = parser.State.Lexer;

    /// <summary>Whether the name that is the current token starts a primary expression and not a step.</summary>
    public bool SeesNamedPrimary => _lexer.Current.Kind == TokenKind.Name && _lexer.After(_lexer.Current).Text switch
    {
        "(" or "#" => true,
        "{" => _lexer.Current.Text is "map" or "array" or "function" or "fn" || ConstructedKind is not null,
        _ => false,
    };

    private bool SeesKeyword => _lexer.Current.Kind == TokenKind.Name && _lexer.After(_lexer.Current).Text == ":=";

    private NodeKind? ConstructedKind => _lexer.Current.Text switch
    {
        "document" => NodeKind.Document,
        "element" => NodeKind.Element,
        "attribute" => NodeKind.Attribute,
        "text" => NodeKind.Text,
        "comment" => NodeKind.Comment,
        "processing-instruction" => NodeKind.ProcessingInstruction,
        "namespace" => NodeKind.Namespace,
        _ => null,
    };

    public Expr Parse()
    {
        if (_state.ParseLiteral() is { IsPresent: true } literal)
            return new LiteralExpr(literal);
        if (_lexer.Current.Kind == TokenKind.Name)
            return ParseNamed();
        if (_lexer.Current.Text is not ("$" or "(" or "." or "[" or "{" or "?" or "`"))
            throw _lexer.Unexpected("an expression");
        Location? location = _lexer.Here;
        Token token = _lexer.Take();
        return token.Text switch
        {
            "$" => ParseVariable(location),
            "(" => parser.ParseUntil(")"),
            "." => new ContextValueExpr(),
            "[" => new ArrayExpr(isCurly: false, [.. _lexer.List("]", parser.ParseSingle)]),
            "{" => new MapExpr([.. _lexer.List("}", ParseMapEntry)]),
            "?" => parser.Paths.ParseLookup(new ContextValueExpr().At(location)),
            _ => _lexer.Text.AsSpan(token.Start).StartsWith("``[")
                ? throw _lexer.Fail("'``[' is reserved for XQuery", token.Start)
                : new ConcatExpr(" ", TemplateParser.ParseStringTemplate(parser)),
        };
    }

    /// <summary>The call after an arrow, with its first argument.</summary>
    public Expr ParseArrowTarget(Expr first)
    {
        Token token = _lexer.Current;
        bool isInline = token.Text is "function" or "fn";
        if (token.Kind == TokenKind.Name && !isInline && _lexer.After(token).Text == "(")
            return ParseStaticCall(first);
        bool isFunction = token.Text is "$" or "(" or "[" or "{" or "map" or "array" || isInline
            || (token.Kind == TokenKind.Name && _lexer.After(token).Text == "#");
        return isFunction
            ? new DynamicCallExpr(Parse(), [first, .. ParsePositionalArguments()])
            : throw _lexer.Unexpected("a function call");
    }

    public Expr[] ParsePositionalArguments()
    {
        _lexer.Expect("(");
        return [.. _lexer.List(")", ParseArgument)];
    }

    /// <summary>§A.4.</summary>
    private static bool IsReserved(string name) => name is "attribute" or "comment" or "document-node" or "element"
        or "namespace-node" or "node" or "processing-instruction" or "schema-attribute" or "schema-element" or "text"
        or "array" or "enum" or "fn" or "function" or "gnode" or "if" or "item" or "jnode" or "map" or "record"
        or "switch" or "type" or "typeswitch";

    private Expr ParseVariable(Location? location)
    {
        QName name = _state.ParseName();
        return VariableScope.Find(_state.Variables, name) is { } local
            ? new VariableExpr(local)
            : _state.Context.FindVariable(name)
                ?? _state.Context.Refuse(ErrorCode.XPST0008.Error($"No variable named ${name} is in scope", location)
                    .Suggesting(name, LocalNames().Concat(_state.Context.VariableNames()), "$"));

        IEnumerable<QName> LocalNames()
        {
            for (VariableScope? scope = _state.Variables; scope is not null; scope = scope.Outer)
            {
                if (scope.Variable.Name is { } known)
                    yield return known;
            }
        }
    }

    private Expr ParseNamed()
    {
        Token next = _lexer.After(_lexer.Current);
        if (_lexer.Current.Text is "function" or "fn" && next.Text is "(" or "{")
        {
            _lexer.Take();
            return parser.Bindings.ParseInlineFunction();
        }
        if (_lexer.Current.Text is "map" or "array" && next.Text == "{")
            return _lexer.Take().Text == "map" ? Parse() : new ArrayExpr(isCurly: true, parser.ParseEnclosed());
        if (ConstructedKind is NodeKind kind
            && (next.Text == "{" || (next.Text == "#" && _lexer.After(next).Kind == TokenKind.Name)))
        {
            _lexer.Take();
            return new NodeConstructorExpr(kind, ParseNodeName(kind), ParseNodeContent(kind), _state.Context);
        }
        return next.Text == "#" ? ParseFunctionReference() : ParseStaticCall(null);
    }

    private Expr ParseNodeName(NodeKind kind)
    {
        if (kind is NodeKind.Document or NodeKind.Text or NodeKind.Comment)
            return LiteralExpr.Empty();
        bool isQName = kind is NodeKind.Element or NodeKind.Attribute;
        if (_lexer.TryTake("#"))
        {
            string defaultNamespace = kind == NodeKind.Element ? _state.Context.Namespaces.DefaultNamespace : "";
            return isQName
                ? new LiteralExpr(_state.ParseName(defaultNamespace))
                : new LiteralExpr(_lexer.ExpectNCName());
        }
        _lexer.Expect("{");
        Expr name = parser.ParseExpr();
        _lexer.Expect("}");

        // An xs:anyURI is accepted too (§4.13.2.5), and it becomes an NCName only by way of xs:string.
        if (!isQName)
            name = Coercions.To(name, AtomicType.String.Optional, "the name of a new node");
        SequenceType required = isQName ? NodeName : kind == NodeKind.Namespace ? Prefix : AtomicType.NCName.One;
        return Coercions.To(name, required, "the name of a new node");
    }

    private Expr ParseNodeContent(NodeKind kind) => kind is NodeKind.Document or NodeKind.Element
        ? parser.ParseEnclosed()
        : Coercions.To(parser.ParseEnclosed(), AtomicType.AnyAtomic.Star, "the content of a new node");

    private Expr ParseMapEntry()
    {
        Expr first = parser.ParseSingle();
        return _lexer.TryTake(":")
            ? new MapEntryExpr(Coercions.To(first, AtomicType.AnyAtomic.One, "a key of a map"), parser.ParseSingle())
                .At(first.Location)
            : first;
    }

    private FunctionName ParseFunctionName()
    {
        Token name = _lexer.Take();
        return IsReserved(name.Text)
            ? throw _lexer.Fail($"'{name.Text}' cannot be the name of a function", name.Start)
            : new FunctionName(_state.Resolve(name), name.IsNCName);
    }

    /// <summary><c>f#2</c> is <c>f(?, ?)</c>, and <c>f#0</c> is the same with no placeholder (§4.6.5).</summary>
    private NamedCallExpr ParseFunctionReference()
    {
        FunctionName name = ParseFunctionName();
        _lexer.Take();
        Location? location = _lexer.Here;
        bool isInteger = _lexer.Current.Kind == TokenKind.Number
            && _lexer.Current.Text.All(c => char.IsAsciiDigit(c) || c == '_');
        long arity = isInteger ? _state.ParseLiteral().AsClampedLong : throw _lexer.Unexpected("a number of arguments");
        return arity <= NamedCallExpr.LargestArity
            ? NamedCallExpr.Reference(name, (int)arity, _state.Context)
            : throw ErrorCode.FOAR0002.Error(
                $"No function takes more than {NamedCallExpr.LargestArity} arguments", location);
    }

    private NamedCallExpr ParseStaticCall(Expr? first)
    {
        FunctionName name = ParseFunctionName();
        List<Expr> arguments = first is null ? [] : [first];
        QName[] keywords = [];
        _lexer.Expect("(");
        for (bool hasMore = !_lexer.Sees(")"); hasMore; hasMore = _lexer.TryTake(","))
        {
            if (keywords.Length > 0 || SeesKeyword)
            {
                keywords = [.. keywords, _state.ParseName()];
                _lexer.Expect(":=");
            }
            arguments.Add(ParseArgument());
        }
        return _lexer.TryTake(")")
            ? new(name, _state.Context, [.. arguments]) { Keywords = keywords, Variables = _state.Variables }
            : throw _lexer.Unexpected("',' or ')'");
    }

    private Expr ParseArgument()
    {
        if (!_lexer.Sees("?", ",") && !_lexer.Sees("?", ")"))
            return parser.ParseSingle();
        _lexer.Take();
        return new PlaceholderExpr();
    }
}
