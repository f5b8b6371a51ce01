using XPath.Core.Syntax.Expressions;
using XPath.Core.Types;

namespace XPath.Core.Syntax;

/// <summary>Parses the expressions that bind variables: for, let, some, every and inline functions.</summary>
internal sealed class BindingParser(ExpressionParser parser)
{
    private readonly ParserState _state = parser.State;
    private readonly Lexer _lexer = parser.State.Lexer;

    private bool SeesFor => _lexer.Sees("for") && _lexer.After(_lexer.Current) is var next
        && (next.Text == "$" || (next.Text is "member" or "key" or "value" && _lexer.After(next).Text == "$"));

    /// <summary>A for, let or quantified expression, or null if none starts here.</summary>
    public Expr? TryParse()
    {
        bool isQuantified = _lexer.Sees("some", "$") || _lexer.Sees("every", "$");
        if (!isQuantified && !SeesFor && !_lexer.Sees("let", "$"))
            return null;

        // Each binding is a function from the expression in its scope to the whole.
        VariableScope? outer = _state.Variables;
        var bindings = new Stack<Func<Expr, Expr>>();
        do
        {
            string keyword = _lexer.Take().Text;
            do
            {
                if (keyword == "let")
                    ParseLet(bindings);
                else
                    bindings.Push(keyword == "for" ? ParseFor() : ParseQuantifier(keyword == "every"));
            }
            while (_lexer.TryTake(","));
        }
        while (!isQuantified && (SeesFor || _lexer.Sees("let", "$")));
        _lexer.Expect(isQuantified ? "satisfies" : "return");
        Expr body = parser.ParseSingle();
        _state.Variables = outer;
        return bindings.Aggregate(body, (inner, bind) => bind(inner));
    }

    /// <summary>What follows the keyword of an inline function.</summary>
    public InlineFunctionExpr ParseInlineFunction()
    {
        if (!_lexer.TryTake("("))
            return new([new Variable(null)], SequenceType.Any, parser.ParseEnclosed(), FunctionFocus.Argument);
        Location? location = _lexer.Here;
        Variable[] parameters = [.. _lexer.List(")", ParseVariable)];
        RequireDistinct(parameters, ErrorCode.XQST0039, location);
        SequenceType result = parser.Types.ParseDeclaration() ?? SequenceType.Any;
        VariableScope? outer = _state.Variables;
        Array.ForEach(parameters, _state.Declare);
        Expr body = Coercions.To(parser.ParseEnclosed(), result, "the result of an inline function");
        _state.Variables = outer;
        return new(parameters, result, body, FunctionFocus.Absent);
    }

    private static void RequireDistinct(Variable[] variables, ErrorCode code, Location? location)
    {
        HashSet<QName> names = [];
        if (Array.Find(variables, variable => !names.Add(variable.Name!)) is { } repeated)
            throw code.Error($"{repeated} is declared twice", location);
    }

    private Variable ParseVariable()
    {
        _lexer.Expect("$");
        return new Variable(_state.ParseName()) { DeclaredType = parser.Types.ParseDeclaration() };
    }

    private Func<Expr, Expr> ParseFor()
    {
        Location? location = _lexer.Here;
        ForKind kind = _lexer.TryTake("member") ? ForKind.Members : _lexer.Sees("$") ? ForKind.Items : ForKind.Entries;
        Variable? key = kind == ForKind.Entries && _lexer.TryTake("key") ? ParseVariable() : null;
        Variable? value = kind != ForKind.Entries || _lexer.TryTake("value") || key is null ? ParseVariable() : null;
        Variable? position = null;
        if (_lexer.TryTake("at"))
        {
            _lexer.Expect("$");
            position = new Variable(_state.ParseName());
        }
        Variable[] declared = [.. new[] { key, value, position }.OfType<Variable>()];
        RequireDistinct(declared, ErrorCode.XQST0089, location);
        _lexer.Expect("in");
        Expr source = kind switch
        {
            ForKind.Items => ParseItemsOf(value!),
            ForKind.Members =>
                Coercions.To(
                    parser.ParseSingle(), ArrayType.Any.Star, "the value after 'for member'", ErrorCode.XPTY0141),
            _ => Coercions.To(parser.ParseSingle(), MapType.Any.Star, "the value after 'for key'", ErrorCode.XPTY0141),
        };
        Array.ForEach(declared, _state.Declare);
        return body => new ForExpr(kind, value ?? new Variable(null), source, body)
        {
            Key = key,
            Position = position,
            Location = location,
        };
    }

    /// <summary>The items that a variable ranges over, each coerced to its item type.</summary>
    private Expr ParseItemsOf(Variable variable) => variable.DeclaredType is { } type
        ? Coercions.To(parser.ParseSingle(), type.Item.Star, $"the value of {variable}")
        : parser.ParseSingle();

    private Func<Expr, Expr> ParseQuantifier(bool isEvery)
    {
        Variable variable = ParseVariable();
        _lexer.Expect("in");
        Expr source = ParseItemsOf(variable);
        _state.Declare(variable);
        return test => new QuantifiedExpr(isEvery, variable, source, test);
    }

    /// <summary>A destructuring binding becomes a binding for the whole and one for each part (§4.14.2).</summary>
    private void ParseLet(Stack<Func<Expr, Expr>> bindings)
    {
        Location? location = _lexer.Here;
        string opening = _lexer.Sees("$") ? _lexer.After(_lexer.Current).Text : "";
        string? closing = opening switch { "(" => ")", "[" => "]", "{" => "}", _ => null };
        List<Variable> parts = [];
        if (closing is not null)
        {
            _lexer.Take();
            _lexer.Take();
            parts = _lexer.Sees(closing) ? throw _lexer.Unexpected("a variable") : _lexer.List(closing, ParseVariable);
        }
        Variable whole = closing is null ? ParseVariable() : new(null) { DeclaredType = parser.Types.ParseDeclaration() };
        _lexer.Expect(":=");
        Bind(whole, parser.ParseSingle());
        foreach ((int index, Variable part) in parts.Index())
        {
            var value = new VariableExpr(whole);
            var position = new LiteralExpr(index + 1);
            Bind(part, opening switch
            {
                "[" => new LookupExpr(Coercions.To(value, ArrayType.Any.One, "the value after ':='"), position),
                "{" => new LookupExpr(
                    Coercions.To(value, MapType.Any.One, "the value after ':='"), new LiteralExpr(part.Name!.Local)),
                _ => NamedCallExpr.Standard(
                    part == parts[^1] ? "subsequence" : "items-at", _state.Context, value, position),
            });
        }

        void Bind(Variable variable, Expr value)
        {
            _state.Declare(variable);
            bindings.Push(body => new LetExpr(variable, value.At(location), body).At(location));
        }
    }
}
