using XPath.Core.Syntax.Expressions;
using XPath.Core.Types.Operators;

namespace XPath.Core.Syntax;

/// <summary>
/// Parses XPath 4.0 by recursive descent, and its binary operators by precedence climbing. Names and variables are
/// resolved on the way; function calls are left to analysis. This class has the operators and holds the parsers of the
/// other parts of the grammar, through which a host language reaches them for its patterns.
/// </summary>
internal sealed class ExpressionParser
{
    private readonly Lexer _lexer;

    public ExpressionParser(Lexer lexer, StaticContext context, VariableScope? variables = null)
    {
        _lexer = lexer;
        lexer.JoinsNumbers = context.Tolerates(Tolerated.Version1Grammar);
        State = new ParserState(lexer, context, variables);
        Types = new TypeParser(State);
        Bindings = new BindingParser(this);
        Paths = new PathParser(this);
        Primaries = new PrimaryParser(this);
    }

    /// <summary>The binary operators, from the loosest to the tightest.</summary>
    private enum Level
    {
        None,
        Or,
        And,
        Comparison,

        /// <summary>In XPath 1.0, <c>&lt;</c> and the like bind more tightly than <c>=</c>.</summary>
        Relation,
        Otherwise,
        Concatenation,
        Range,
        Additive,
        Multiplicative,
        Union,
        Intersection,
        RecordPut,
        InstanceOf,
        Treat,
        Castable,
        Cast,
        Pipeline,
    }

    public ParserState State { get; }

    public TypeParser Types { get; }

    public BindingParser Bindings { get; }

    public PathParser Paths { get; }

    public PrimaryParser Primaries { get; }

    private StaticContext Context => State.Context;

    private bool IsOfVersion1 => Context.Tolerates(Tolerated.Version1Grammar);

    /// <summary>Parses an expression that is the whole text.</summary>
    public static Expr Parse(string text, StaticContext context, VariableScope? variables, Location? location) =>
        new ExpressionParser(new Lexer(text, location), context, variables).ParseWhole();

    /// <summary>
    /// Turns to another text, so that the thousands of expressions in a stylesheet can share a parser.
    /// </summary>
    public ExpressionParser Restart(string text, StaticContext context, VariableScope? variables, Location? location)
    {
        _lexer.Restart(text, location);
        _lexer.JoinsNumbers = context.Tolerates(Tolerated.Version1Grammar);
        State.Restart(context, variables);
        return this;
    }

    public Expr ParseWhole()
    {
        NamespaceDeclarations.Parse(State);
        Expr expr = ParseExpr();
        _lexer.ExpectEnd();
        return expr;
    }

    public Expr ParseExpr()
    {
        Expr first = ParseSingle();
        return _lexer.Sees(",") ? new SequenceExpr(ParseMore(first, ",", Level.None)).At(first.Location) : first;
    }

    /// <summary>An expression in braces, which may be left out.</summary>
    public Expr ParseEnclosed()
    {
        _lexer.Expect("{");
        return ParseUntil("}");
    }

    /// <summary>An expression or nothing, and the symbol that closes it.</summary>
    public Expr ParseUntil(string close)
    {
        Expr expr = _lexer.Sees(close) ? LiteralExpr.Empty() : ParseExpr();
        _lexer.Expect(close);
        return expr;
    }

    /// <summary>The production ExprSingle.</summary>
    public Expr ParseSingle()
    {
        State.Enter();
        Location? location = _lexer.Here;
        return State.Leave(
            (Bindings.TryParse() ?? (_lexer.Sees("if", "(") ? ParseIf() : ParseBinary(Level.Or))).At(location));
    }

    private Level LevelOf(string token) => token switch
    {
        "<" or "<=" or ">" or ">=" when IsOfVersion1 => Level.Relation,
        "or" => Level.Or,
        "and" => Level.And,
        "otherwise" => Level.Otherwise,
        "||" => Level.Concatenation,
        "to" => Level.Range,
        "+" or "-" => Level.Additive,
        "*" or "×" or "div" or "÷" or "idiv" or "mod" => Level.Multiplicative,
        "|" or "union" => Level.Union,
        "intersect" or "except" => Level.Intersection,
        "+:=" => Level.RecordPut,
        "instance" => Level.InstanceOf,
        "treat" => Level.Treat,
        "castable" => Level.Castable,
        "cast" => Level.Cast,
        "->" => Level.Pipeline,
        _ => ComparisonOf(token) is null ? Level.None : Level.Comparison,
    };

    private static ComparisonOperator? ComparisonOf(string token) => token switch
    {
        "=" or "eq" or "is" => ComparisonOperator.Equal,
        "!=" or "ne" or "is-not" => ComparisonOperator.NotEqual,
        "<" or "lt" or "<<" or "precedes" => ComparisonOperator.Less,
        "<=" or "le" or "precedes-or-is" => ComparisonOperator.LessOrEqual,
        ">" or "gt" or ">>" or "follows" => ComparisonOperator.Greater,
        ">=" or "ge" or "follows-or-is" => ComparisonOperator.GreaterOrEqual,
        _ => null,
    };

    private static ArithmeticOperator ArithmeticOf(string token) => token switch
    {
        "+" => ArithmeticOperator.Add,
        "-" => ArithmeticOperator.Subtract,
        "*" or "×" => ArithmeticOperator.Multiply,
        "div" or "÷" => ArithmeticOperator.Divide,
        "idiv" => ArithmeticOperator.IntegerDivide,
        _ => ArithmeticOperator.Modulus,
    };

    /// <summary>Operands with a separator between them. Those of no level are each an ExprSingle.</summary>
    private Expr[] ParseMore(Expr first, string separator, Level loosest)
    {
        List<Expr> operands = [first];
        while (_lexer.TryTake(separator))
            operands.Add(loosest == Level.None ? ParseSingle() : ParseBinary(loosest));
        return [.. operands];
    }

    private ChooseExpr ParseIf()
    {
        _lexer.Take();
        _lexer.Take();
        Expr condition = ParseExpr();
        _lexer.Expect(")");
        if (_lexer.Sees("{"))
            return new ChooseExpr(condition, ParseEnclosed(), LiteralExpr.Empty());
        _lexer.Expect("then");
        Expr then = ParseSingle();
        _lexer.Expect("else");
        return new ChooseExpr(condition, then, ParseSingle());
    }

    private Expr ParseBinary(Level loosest)
    {
        Expr left = ParseArrows();
        Level tightest = Level.Pipeline;
        while (LevelOf(_lexer.Current.Text) is var level && level >= loosest && level <= tightest)
        {
            Location? location = _lexer.Here;
            left = ParseOperation(left, level).At(location);
            bool chains = level == Level.Comparison
                ? IsOfVersion1
                : level is not (Level.Range or (>= Level.InstanceOf and <= Level.Cast));
            tightest = chains ? level : level - 1;
        }
        return left;
    }

    private Expr ParseOperation(Expr left, Level level)
    {
        string op = _lexer.Current.Text;
        if (level is Level.Or or Level.And or Level.Concatenation or Level.Union)
        {
            Expr[] operands = ParseMore(left, op, level + 1);
            return level == Level.Union ? new SetExpr(SetOperator.Union, operands)
                : level == Level.Concatenation ? new ConcatExpr("", operands)
                : new LogicalExpr(level == Level.And, operands);
        }
        _lexer.Take();
        if (level is >= Level.InstanceOf and <= Level.Cast)
        {
            _lexer.Expect(level == Level.InstanceOf ? "of" : "as");
            return level == Level.InstanceOf ? new InstanceOfExpr(left, Types.ParseSequenceType())
                : level == Level.Treat ? new TreatExpr(left, Types.ParseSequenceType())
                : new CastExpr(left, Types.ParseCastTarget(), Context) { OnlyTests = level == Level.Castable };
        }
        Expr right = ParseBinary(level + 1);
        return level switch
        {
            Level.Comparison when op is "is" or "<<" or ">>" or { Length: > 2 } =>
                new NodeComparisonExpr(ComparisonOf(op)!.Value, left, right),
            Level.Comparison or Level.Relation =>
                new ComparisonExpr(ComparisonOf(op)!.Value, !char.IsLetter(op[0]), left, right, Context),
            Level.Otherwise => new OtherwiseExpr(left, right),
            Level.Range => new RangeExpr(
                Coercions.Operand(left, "to", Core.Types.AtomicType.Integer.Optional, Context),
                Coercions.Operand(right, "to", Core.Types.AtomicType.Integer.Optional, Context)),
            Level.Intersection => new SetExpr(op == "except" ? SetOperator.Except : SetOperator.Intersect, left, right),
            Level.RecordPut => new RecordPutExpr(
                Coercions.Operand(left, op, Core.Types.RecordType.Any.One),
                Coercions.Operand(right, op, Core.Types.MapType.Any.One)),
            Level.Pipeline => new PipelineExpr(left, right),
            _ => new ArithmeticExpr(ArithmeticOf(op), left, right, Context),
        };
    }

    private Expr ParseArrows()
    {
        Expr left = ParseUnary();
        while (_lexer.Sees("=>") || _lexer.Sees("=!>"))
        {
            Variable? each = _lexer.Take().Text == "=!>" ? new Variable(null) : null;
            Location? location = _lexer.Here;
            Expr call = Primaries.ParseArrowTarget(each is null ? left : new VariableExpr(each)).At(location);
            left = each is null ? call : new ForExpr(ForKind.Items, each, left, call).At(location);
        }
        return left;
    }

    private Expr ParseUnary()
    {
        Location? location = _lexer.Here;
        bool? negates = null;
        while (_lexer.Sees("-") || _lexer.Sees("+"))
            negates = (_lexer.Take().Text == "-") ^ (negates ?? false);
        Expr operand = Paths.ParsePath().At(location);
        while (_lexer.TryTake("!"))
            operand = new SimpleMapExpr(operand, Paths.ParsePath()).At(location);
        if (negates is not null && IsOfVersion1 && _lexer.Sees("|"))
            operand = ParseOperation(operand, Level.Union).At(location);
        return negates is null ? operand : new UnaryExpr(negates.Value, operand, Context).At(location);
    }
}
