using System.Runtime.InteropServices;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Syntax;
using XPath.Core.Syntax.Expressions;

namespace XPath.Core.Functions.Library;

/// <summary>Gives the expression that a call stands for, from its coerced arguments.</summary>
internal delegate Expr Expansion(Expr[] arguments, StaticContext context);

/// <summary>
/// A set of built-in functions. Each is declared once, as its signature from the specification next to its body:
/// <code>
/// library.AddText("fn:upper-case($value as xs:string?) as xs:string", call => ToUpper(call.Text(0)));
/// </code>
/// A signature is parsed only when some code calls the function. The result is not coerced: the body must return
/// the declared type. A body that reads the focus, makes nodes or has effects says so with its dependencies.
/// A function gets no streamed nodes unless it atomizes them or states its usage, as with
/// <see cref="BuiltInFunction.Inspects"/>.
/// </summary>
internal sealed class FunctionLibrary
{
    private readonly Dictionary<string, List<BuiltInFunction>> _byLocalName = [];

    /// <summary>The prefixes in the names of the functions.</summary>
    public NamespaceScope Prefixes { get; init; } = Namespaces.Conventional;

    public IEnumerable<BuiltInFunction> All => _byLocalName.Values.SelectMany(functions => functions);

    public BuiltInFunction Add(string signature, ValueBody body, Dependencies dependencies = default) =>
        Declare(signature, body, dependencies);

    public BuiltInFunction AddBoolean(string signature, BooleanBody body, Dependencies dependencies = default) =>
        Declare(signature, body, dependencies);

    public BuiltInFunction AddText(string signature, TextBody body, Dependencies dependencies = default) =>
        Declare(signature, body, dependencies);

    public BuiltInFunction AddFeed(string signature, FeedBody body, Dependencies dependencies = default) =>
        Declare(signature, body, dependencies);

    public BuiltInFunction AddEvaluator(string signature, EvaluatorBody body) => Declare(signature, body, default);

    /// <summary>Declares a function whose calls become other expressions at compile time.</summary>
    public BuiltInFunction AddExpansion(string signature, Expansion expansion, Dependencies dependencies = default) =>
        Declare(signature, expansion, dependencies);

    public BuiltInFunction? Find(QName name, int arity)
    {
        foreach (BuiltInFunction function in CollectionsMarshal.AsSpan(_byLocalName.GetValueOrDefault(name.Local)))
        {
            if (function.Name == name && function.Takes(arity))
                return function;
        }
        return null;
    }

    private BuiltInFunction Declare(string signature, Delegate body, Dependencies dependencies)
    {
        var function = new BuiltInFunction(signature, Prefixes, body, dependencies);
        string localName = signature[(signature.IndexOf(':') + 1)..signature.IndexOf('(')];
        if (!_byLocalName.TryGetValue(localName, out List<BuiltInFunction>? namesakes))
            _byLocalName[localName] = namesakes = [];
        namesakes.Add(function);
        return function;
    }
}
