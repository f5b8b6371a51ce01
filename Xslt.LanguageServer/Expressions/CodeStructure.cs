using XPath.Core.Syntax;
using Xslt.LanguageServer.Text;

namespace Xslt.LanguageServer.Expressions;

/// <summary>A variable that an expression binds itself, with the index of the token that is its name.</summary>
internal sealed record Binding(int Index, string? Type)
{
    /// <summary>The cursor positions that see it.</summary>
    public TextSpan Scope { get; set; } = new(int.MaxValue, int.MaxValue);
}

/// <summary>A name and its list of arguments. It may also be a keyword, as in <c>if (...)</c>.</summary>
/// <param name="Index">That of the name's token.</param>
/// <param name="Arguments">What lies between the brackets and the commas. There is always at least one.</param>
/// <param name="Implied">1 after an arrow, which supplies the first argument.</param>
/// <param name="Arity">How many arguments the function gets.</param>
internal sealed record Call(int Index, List<TextSpan> Arguments, int Implied, int Arity);

/// <summary>
/// Finds the calls and the scopes of variables among tokens. It follows only brackets, commas and the keywords that
/// end an ExprSingle (XPath 4.0 §A.1), so it gives an answer for text that the parser refuses.
/// </summary>
internal sealed class CodeStructure
{
    /// <summary>What lies deeper is passed over.</summary>
    private const int MostDepth = 200;

    private readonly string _text;
    private int _at;
    private int _depth;

    public CodeStructure(string text, bool isTemplate)
    {
        (_text, Tokens) = (text, new CodeTokens(text, isTemplate));
        for (; Current.Kind != TokenKind.End; _at++)
            ScanSingle();
    }

    public CodeTokens Tokens { get; }

    /// <summary>In the order of the text.</summary>
    public List<Binding> Bindings { get; } = [];

    /// <summary>An inner call stands before the one around it.</summary>
    public List<Call> Calls { get; } = [];

    private Token Current => Tokens[_at];

    private bool SeesClosing => Current.Kind == TokenKind.End || Current.Text is ")" or "]" or "}";

    private bool SeesClause => Current.Text is "for" or "let" or "some" or "every" && (Tokens[_at + 1].Text == "$"
        || (Tokens[_at + 1].Text is "member" or "key" or "value" && Tokens[_at + 2].Text == "$"));

    private bool SeesEndOfSingle => SeesClosing || SeesClause || Current.Text is "," or ":" or ":=" or ";"
        || (Current.Text is "return" or "satisfies" or "else"
            && Tokens[_at - 1].Text is not ("/" or "//" or "@" or "::" or "$" or "(" or "[" or "," or "|"));

    /// <summary>The variables that a cursor sees, innermost first.</summary>
    public IEnumerable<Binding> BindingsAt(int offset) =>
        Bindings.Where(binding => binding.Scope.Touches(offset)).OrderByDescending(binding => binding.Scope.Start);

    private bool TryTake(string token)
    {
        bool seen = Current.Text == token;
        _at += seen ? 1 : 0;
        return seen;
    }

    private void ScanSingle()
    {
        if (++_depth > MostDepth)
            _at = Tokens.All.Count;
        if (SeesClause)
            ScanClauses();
        while (!SeesEndOfSingle)
            ScanOperand();
        _depth--;
    }

    private void ScanOperand()
    {
        bool isName = Current.Kind == TokenKind.Name && Tokens[_at - 1].Text is not ("$" or "@");
        if (Current.Text == "then" && Tokens[_at - 1].Text == ")")
        {
            _at++;
            ScanSingle();
            if (TryTake("else") && Current.Text != "if")
                ScanSingle();
        }
        else if (isName && (Current.Text, Tokens[_at + 1].Text, Tokens[_at + 2].Text) is ("function" or "fn", "(", "$"))
            ScanInlineFunction();
        else if (isName && Tokens[_at + 1].Text == "(")
            ScanCall();
        else if (Current.Text is "(" or "[" or "{")
            ScanBrackets();
        else
            _at++;
    }

    private void ScanCall()
    {
        int index = _at++, implied = Tokens[index - 1].Text is "=>" or "=!>" ? 1 : 0;
        bool isEmpty = Tokens[_at + 1].Text is ")" or "";
        List<TextSpan> arguments = ScanBrackets();
        Calls.Add(new Call(index, arguments, implied, implied + (isEmpty ? 0 : arguments.Count)));
    }

    /// <summary>Gives the parts between the commas.</summary>
    private List<TextSpan> ScanBrackets()
    {
        List<TextSpan> parts = [];
        (int start, string closing) = (Current.End, Current.Text switch { "(" => ")", "[" => "]", _ => "}" });
        do
        {
            _at++;
            ScanSingle();
            if (SeesClosing || Current.Text == ",")
            {
                parts.Add(new TextSpan(start, Current.Start));
                start = Current.End;
            }
        }
        while (!SeesClosing);
        TryTake(closing);
        return parts;
    }

    private void ScanClauses()
    {
        int first = Bindings.Count;
        while (SeesClause || Current.Text == ",")
        {
            _at++;
            List<Binding> declared = ScanVariables(until: ["in", ":="]);
            _at += SeesClosing ? 0 : 1;
            ScanSingle();
            int start = Current.Kind == TokenKind.End ? int.MaxValue : Current.End;
            declared.ForEach(binding => binding.Scope = binding.Scope with { Start = start });
            if (Current.Text == "," && Tokens[_at + 1].Text is not ("$" or "member" or "key" or "value"))
                break;
        }
        if (TryTake("return") || TryTake("satisfies"))
            ScanSingle();
        foreach (Binding binding in Bindings[first..].Where(binding => binding.Scope.End == int.MaxValue))
            binding.Scope = binding.Scope with { End = Current.Start };
    }

    private void ScanInlineFunction()
    {
        _at += 2;
        List<Binding> parameters = ScanVariables(until: [")", "{"]);
        if (TryTake(")") && TryTake("as"))
            ScanType();

        // With no body it is the type of a function.
        if (Current.Text != "{")
            return;
        List<TextSpan> body = ScanBrackets();
        parameters.ForEach(parameter => parameter.Scope = new TextSpan(body[0].Start, body[^1].End));
    }

    /// <summary>Declares each variable before one of some tokens, with its type.</summary>
    private List<Binding> ScanVariables(string[] until)
    {
        List<Binding> declared = [];
        while (Current.Kind != TokenKind.End && !until.Contains(Current.Text))
        {
            if (Tokens[_at++].Text != "$" || Current.Kind != TokenKind.Name)
                continue;
            int index = _at++;
            declared.Add(new Binding(index, TryTake("as") ? ScanType() : null));
        }
        Bindings.AddRange(declared);
        return declared;
    }

    private string ScanType()
    {
        int start = Current.Start;
        while (!SeesEndOfSingle && Current.Text is not ("in" or "at" or "value" or "{"))
        {
            if (Current.Text == "(")
                ScanBrackets();
            else
                _at++;
        }
        return _text[start..Current.Start].Trim();
    }
}
