using XPath.Core.Syntax;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Functions;
using Xslt.Runtime.Patterns;

namespace Xslt.Compiler.Patterns;

/// <summary>
/// Parses patterns (XSLT 4.0 §6.3). Node tests, types and predicates are left to the parsers of XPath.
/// </summary>
internal sealed class PatternParser
{
    private readonly Lexer _lexer;
    private readonly ExpressionParser _xpath;
    private readonly List<Expr> _operands = [];
    private bool _isLeading = true;

    public PatternParser(string text, Location? location, StaticContext context, VariableScope? variables)
    {
        _lexer = new Lexer(text, location) { SyntaxError = ErrorCode.XTSE0340 };
        _xpath = new ExpressionParser(_lexer, context, variables);
    }

    /// <summary>Whether an element name in a first step must, or can, stand for its declaration (§6.9.4).</summary>
    public ValidationMode DeclaredNames { get; init; }

    private bool SeesItemPattern => _lexer.Sees(".") || _lexer.Sees("~") || _lexer.Sees("{") || _lexer.Sees("map", "{")
        || _lexer.Sees("array", "(") || _lexer.Sees("jnode", "(");

    private bool SeesStep => _xpath.State.SeesNameTest || _lexer.Sees("@") || _lexer.Sees("(");

    private bool SeesCall =>
        _lexer.Current.Kind == TokenKind.Name && _lexer.After(_lexer.Current).Text == "(" && !_xpath.Types.SeesNodeType;

    public PatternExpr Parse()
    {
        PatternExpr pattern = Finish(ParsePattern());
        _lexer.Expect(TokenKind.End, "the end of the pattern");
        return pattern;
    }

    /// <summary>
    /// The operands of a union, each as a pattern of its own, so that a rule table can sort them apart.
    /// </summary>
    public List<PatternExpr> ParseAlternatives()
    {
        if (SeesItemPattern)
            return [Parse()];
        List<PatternExpr> alternatives = [Finish(ParseIntersection())];
        while (_lexer.TryTake("|") || _lexer.TryTake("union"))
            alternatives.Add(Finish(ParseIntersection()));
        _lexer.Expect(TokenKind.End, "the end of the pattern");
        return alternatives;
    }

    private static bool MayBeCalled(NamedCallExpr call) =>
        (call.Name.IsUnprefixed || call.Name.Name.Namespace == Namespaces.Functions)
        && (call.Name.Name.Local, call.Operands.Length)
            is ("doc" or "id" or "element-with-id" or "key", _) or ("root", 0);

    private static bool IsVariableOrConstant(Expr argument) => argument
        is LiteralExpr or VariableExpr or GlobalReference or UnaryExpr { Operands: [LiteralExpr] }
        or NamedCallExpr { Name.Name.Local: "true" or "false", Operands: [] };

    private PatternExpr Finish(Pattern pattern)
    {
        _operands.ForEach(GroupCalls.Refuse);
        var current = new CurrentItem();
        Expr[] operands = [.. _operands.Select(current.Replace)];
        _operands.Clear();
        return new PatternExpr(pattern, operands, current.Variable) { Location = _lexer.LocationOf(0) };
    }

    private int Add(Expr operand)
    {
        _operands.Add(operand);
        return _operands.Count - 1;
    }

    private int[] ParsePredicates()
    {
        List<int> predicates = [];
        while (_xpath.Paths.ParsePredicate() is { } predicate)
            predicates.Add(Add(predicate));
        return [.. predicates];
    }

    private Pattern Filtered(Pattern inner, bool filtersSelection) =>
        ParsePredicates() is [_, ..] predicates ? new FilterPattern(inner, predicates, filtersSelection) : inner;

    /// <summary>The nodes that an expression selects, and the predicates that follow it.</summary>
    private Pattern Selection(Expr expr, bool isStep) =>
        Filtered(new ExpressionPattern(Add(expr), isStep), filtersSelection: true);

    private Pattern ParsePattern()
    {
        _xpath.State.Enter();
        if (SeesItemPattern)
            return _xpath.State.Leave(Filtered(ParseItemPattern(), filtersSelection: false));
        Pattern pattern = ParseIntersection();
        while (_lexer.TryTake("|") || _lexer.TryTake("union"))
            pattern = new SetPattern(SetOperator.Union, pattern, ParseIntersection(), sharesOrigin: false);
        return _xpath.State.Leave(pattern);
    }

    private Pattern ParseItemPattern()
    {
        string opening = _lexer.Take().Text;
        if (opening == ".")
            return new TypePattern(ItemType.Any) { IsDot = true };
        if (opening == "~")
            return new TypePattern(_xpath.Types.ParseItemType());
        if (opening != "{")
            _lexer.Take();
        if (opening is "{" or "map")
            return ParseMapPattern();
        Item key = default;
        if (opening == "jnode")
        {
            key = _lexer.TryTake("*") ? default : _xpath.State.ParseConstant();
            _lexer.Expect(",");
        }
        SequencePattern value = ParseSequencePattern();
        _lexer.Expect(")");
        return opening == "jnode" ? new JNodePattern(key, value) : new ArrayPattern(value);
    }

    private MapPattern ParseMapPattern()
    {
        bool allowsOthers = false;
        List<(Item Key, SequencePattern? Value)> entries = _lexer.List("}", ParseEntry);
        return new MapPattern([.. entries.Where(entry => entry.Key.IsPresent)], allowsOthers);

        (Item, SequencePattern?) ParseEntry()
        {
            if (allowsOthers)
                throw _lexer.Unexpected("'}' after '*'");
            allowsOthers = _lexer.TryTake("*");
            return allowsOthers
                ? default
                : (_xpath.State.ParseConstant(), _lexer.TryTake(":") ? ParseSequencePattern() : null);
        }
    }

    private SequencePattern ParseSequencePattern()
    {
        if (_lexer.Sees("empty-sequence", "("))
            return new SequencePattern(null, _xpath.Types.ParseSequenceType().Cardinality);

        // The grammar has no item() without a tilde, but the examples of §6.3.7 and §6.4.6 do.
        Pattern item = _lexer.Sees("item", "(") ? new TypePattern(_xpath.Types.ParseItemType()) : ParsePattern();
        return new SequencePattern(item, _xpath.Types.ParseOccurrence());
    }

    private Pattern ParseIntersection()
    {
        Pattern pattern = ParsePath();
        while (_lexer.Sees("intersect") || _lexer.Sees("except"))
        {
            SetOperator op = _lexer.Take().Text == "except" ? SetOperator.Except : SetOperator.Intersect;
            pattern = new SetPattern(op, pattern, ParsePath(), _xpath.State.Context.KeepsEarlierResults);
        }
        return pattern;
    }

    private Pattern ParsePath()
    {
        Pattern path;
        if (_lexer.Sees("/") || _lexer.Sees("//"))
            path = new RootPattern();
        else if (_lexer.Sees("$"))
            path = Selection(_xpath.Primaries.Parse(), isStep: false);
        else
            path = ParseStep(isFirst: _isLeading);
        bool wasLeading = _isLeading;
        _isLeading = false;
        while (_lexer.Sees("/") || _lexer.Sees("//"))
        {
            bool skipsLevels = _lexer.Take().Text == "//";
            if (path is RootPattern && !skipsLevels && !SeesStep)
                break;
            path = new PathPattern(path, ParseStep(isFirst: path is RootPattern), skipsLevels);
        }
        _isLeading = wasLeading;
        return path;
    }

    private Pattern ParseStep(bool isFirst)
    {
        if (_lexer.TryTake("("))
        {
            Pattern inner = ParsePattern();
            _lexer.Expect(")");
            return Filtered(inner, filtersSelection: true);
        }
        if (_lexer.Sees("record", "(") || _lexer.Sees("type", "("))
        {
            Token word = _lexer.Current;
            throw _lexer.Fail($"There is no pattern {word.Text}()", word.Start)
                .Advising(Mistake.UnknownPattern, word.Text);
        }
        if (SeesCall)
            return Selection(ParseCall(), isStep: false);
        Token first = _lexer.Current;
        Location? location = _lexer.Here;
        StepExpr step = _xpath.Paths.ParseAxisAndTest();
        if (step.Axis > Axis.DescendantOrSelf)
            throw _lexer.Fail($"A pattern cannot use the {step.Axis.Keyword} axis", first.Start);
        if (step.Operands.Length > 0)
            return Selection(step.At(location), isStep: true);
        bool isDocument = _isLeading && first.Text == "document-node" && step.Test.Only?.Kind == NodeKind.Document;
        NodeTest test = isFirst && DeclaredNames != ValidationMode.None ? Declared(step.Test, location) : step.Test;
        return new StepPattern(isDocument ? Axis.Self : step.Axis, test, ParsePredicates(), _isLeading);
    }

    private NodeTest Declared(NodeTest test, Location? location)
    {
        if (test.Only is not { Selector.Name: { } name, Kind: NodeKind.Element })
            return test;
        if (_xpath.State.Context.ImportedSchema?.FindDeclaration(NodeKind.Element, name) is { } declared)
            return new NodeTest(new SimpleNodeTest(declared));
        if (DeclaredNames == ValidationMode.Lax)
            return test;
        throw ErrorCode.XTSE3105.Error($"The mode is typed strictly, but no imported schema declares {name}", location);
    }

    private Expr ParseCall()
    {
        Token name = _lexer.Current;
        if (_xpath.Primaries.Parse() is not NamedCallExpr { Keywords: [] } call || !MayBeCalled(call))
            throw _lexer.Fail("A pattern can call only doc, id, element-with-id, key and root", name.Start);
        return Array.TrueForAll(call.Operands, IsVariableOrConstant) && !HasParenthesizedArgument(name)
            ? call.At(_lexer.LocationOf(name.Start))
            : throw _lexer.Fail("The arguments of a function in a pattern must be variables or constants", name.Start);
    }

    /// <summary>The parser of XPath drops parentheses, so they are looked for among the tokens just parsed.</summary>
    private bool HasParenthesizedArgument(Token name)
    {
        for (Token token = name; token.Start < _lexer.Current.Start; token = _lexer.After(token))
        {
            if (token.Text is "(" or "," && _lexer.After(token).Text == "(")
                return true;
        }
        return false;
    }
}
