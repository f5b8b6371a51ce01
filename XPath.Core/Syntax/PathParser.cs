using XPath.Core.Syntax.Expressions;
using XPath.Core.Trees;
using XPath.Core.Types;

namespace XPath.Core.Syntax;

/// <summary>Parses paths, steps, predicates and the other postfix operators (XPath 4.0 §4.4, §4.7).</summary>
internal sealed class PathParser(ExpressionParser parser)
{
    private readonly ParserState _state = parser.State;
    private readonly Lexer _lexer = parser.State.Lexer;

    /// <summary>Whether the current token can start a step, so that a slash before it is not alone (§A.1.2).</summary>
    public bool SeesStep => _lexer.Current.Kind != TokenKind.End && (_lexer.Current.Kind != TokenKind.Symbol
        || _lexer.Current.Text is "@" or "." or ".." or "*" or "$" or "?" or "(" or "[" or "`" or "#" or "{");

    /// <summary><c>left/right</c>, in document order.</summary>
    public static Expr Join(Expr left, Expr right) => new DocumentOrderExpr(
        new PathExpr(left, right) { RightGivesKeys = !IsNavigational(right), Location = right.Location })
        .At(right.Location);

    /// <summary><c>left//right</c>, in document order.</summary>
    public static Expr JoinDescendants(Expr left, Expr right) =>
        Join(Join(left, new StepExpr(Axis.DescendantOrSelf, NodeTest.Any).At(right.Location)), right);

    public Expr ParsePath()
    {
        Expr path = _lexer.Sees("/") || _lexer.Sees("//") ? new RootExpr().At(_lexer.Here) : ParseStep();
        if (path is RootExpr && _lexer.TryTake("/"))
        {
            if (!SeesStep)
                return path;
            path = Join(path, ParseStep());
        }
        while (_lexer.Sees("/") || _lexer.Sees("//"))
            path = _lexer.Take().Text == "/" ? Join(path, ParseStep()) : JoinDescendants(path, ParseStep());
        return path;
    }

    /// <summary>An axis and a node test, without predicates.</summary>
    public StepExpr ParseAxisAndTest()
    {
        if (_lexer.TryTake(".."))
            return new StepExpr(Axis.Parent, NodeTest.Any);
        if (_lexer.TryTake("@"))
            return ParseNodeTest(Axis.Attribute);
        if (_lexer.Current.Kind == TokenKind.Name && _lexer.After(_lexer.Current).Text == "::")
        {
            Axis axis = Axes.Named(_lexer.Current.Text) ?? throw _lexer.Unexpected("the name of an axis");
            _lexer.Take();
            _lexer.Take();
            return ParseNodeTest(axis);
        }
        SimpleNodeTest test = ParseSimpleNodeTest(Axis.Child);
        Axis implied = (test.Type as NodeType)?.Kind switch
        {
            NodeKind.Attribute => Axis.Attribute,
            NodeKind.Namespace => Axis.Namespace,
            _ => Axis.Child,
        };
        return new StepExpr(implied, test.Alone);
    }

    /// <summary>The expression in square brackets, or null if none follows.</summary>
    public Expr? ParsePredicate()
    {
        if (!_lexer.TryTake("["))
            return null;
        Expr predicate = parser.ParseExpr();
        _lexer.Expect("]");
        return predicate;
    }

    /// <summary>What follows the <c>?</c> of a lookup.</summary>
    public Expr ParseLookup(Expr source)
    {
        if (_lexer.TryTake("*"))
            return new LookupExpr(source);
        if (_lexer.Current.IsNCName)
            return new LookupExpr(source, new LiteralExpr(_lexer.Take().Text));
        return _lexer.Current.Kind is TokenKind.String or TokenKind.Number
            || _lexer.Current.Text is "#" or "." or "$" or "("
            ? new LookupExpr(source, parser.Primaries.Parse())
            : throw _lexer.Unexpected("a key after '?'");
    }

    /// <summary>§4.7.3: the expressions that select from a JNode as they do from an XNode.</summary>
    private static bool IsNavigational(Expr expr)
    {
        while (expr is FilterExpr or DocumentOrderExpr or ForExpr or LetExpr)
            expr = expr.Operands[expr is ForExpr or LetExpr ? 1 : 0];
        StackGuard.Check();
        return expr is FocusExpr
            || (expr is SetExpr or PathExpr or SequenceExpr && Array.TrueForAll(expr.Operands, IsNavigational));
    }

    private Expr ParseStep()
    {
        Location? location = _lexer.Here;
        bool isAxisStep = _lexer.Sees("..") || _lexer.Sees("@") || parser.Types.SeesNodeType
            || (_state.SeesNameTest && !parser.Primaries.SeesNamedPrimary);
        if (!isAxisStep)
            return ParsePostfixes(parser.Primaries.Parse().At(location));
        StepExpr step = ParseAxisAndTest();
        Expr filtered = step.At(location);
        while (ParsePredicate() is { } predicate)
            filtered = new FilterExpr(filtered, predicate) { IsOfStep = true }.At(predicate.Location);
        return step.Axis.IsReverse ? new DocumentOrderExpr(filtered).At(location) : filtered;
    }

    private Expr ParsePostfixes(Expr source)
    {
        while (_lexer.Current.Text is "[" or "(" or "?" or "=?>")
        {
            Location? location = _lexer.Here;
            if (ParsePredicate() is { } predicate)
                source = new FilterExpr(source, predicate);
            else if (_lexer.Sees("("))
                source = new DynamicCallExpr(source, parser.Primaries.ParsePositionalArguments());
            else if (_lexer.TryTake("?"))
                source = ParseLookup(source);
            else
                source = ParseMethodCall(source, location);
            source.At(location);
        }
        return source;
    }

    /// <summary><c>M =?> N(X)</c> is <c>for $map as map(*) in M return $map?N($map, X)</c> (§4.15.5).</summary>
    private ForExpr ParseMethodCall(Expr maps, Location? location)
    {
        _lexer.Take();
        var map = new Variable(null);
        Expr method = new LookupExpr(new VariableExpr(map), new LiteralExpr(_lexer.ExpectNCName())).At(location);
        Expr[] arguments = parser.Primaries.ParsePositionalArguments();
        if (arguments.OfType<PlaceholderExpr>().Any())
            throw _lexer.Fail("A method call cannot have a placeholder", _lexer.Position - 1);
        Expr call = new DynamicCallExpr(method, [new VariableExpr(map), .. arguments]).At(location);
        return new ForExpr(ForKind.Items, map, Coercions.Operand(maps, "=?>", MapType.Any.Star), call);
    }

    private StepExpr ParseNodeTest(Axis axis)
    {
        if (_lexer.Sees("{"))
        {
            Expr keys = Coercions.To(parser.ParseEnclosed(), AtomicType.AnyAtomic.Star, "a dynamic node test");
            return new StepExpr(axis, NodeTest.Wildcard(axis), keys);
        }
        if (!_lexer.TryTake("("))
            return new StepExpr(axis, ParseSimpleNodeTest(axis).Alone);
        List<SimpleNodeTest> alternatives = [ParseSimpleNodeTest(axis)];
        while (_lexer.TryTake("|"))
            alternatives.Add(ParseSimpleNodeTest(axis));
        _lexer.Expect(")");
        return new StepExpr(axis, new NodeTest([.. alternatives]));
    }

    private SimpleNodeTest ParseSimpleNodeTest(Axis axis)
    {
        if (parser.Types.SeesNodeType)
            return new SimpleNodeTest(parser.Types.ParseItemType());
        (Token token, Location? location, NodeKind kind) = (_lexer.Current, _lexer.Here, axis.PrincipalKind);
        NameTest name = _state.ParseNameTest(kind == NodeKind.Element);
        if (kind == NodeKind.Element)
            _state.Context.ElementNames?.Add(name, location);
        if (_state.KnownTests?.GetValueOrDefault(token.Text) is { } known && known.Kind == kind && known.Selector == name)
            return known;
        var test = new SimpleNodeTest(new NodeType(kind, [name]), name, token.IsNCName ? token.Text : null);
        _state.KnownTests?[token.Text] = test;
        return test;
    }
}
