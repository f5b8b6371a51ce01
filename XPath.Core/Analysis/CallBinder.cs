using XPath.Core.Syntax;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Types;
using XPath.Core.Types.Coercing;

namespace XPath.Core.Analysis;

/// <summary>
/// Matches a static call to a function and its arguments to the parameters (XPath 4.0 §4.6.1.2, §4.6.4).
/// </summary>
internal static class CallBinder
{
    public static FunctionDefinition? Find(FunctionName name, int arity, StaticContext context)
    {
        FunctionDefinition? asWritten = context.FindFunction(name.Name, arity);
        return asWritten is null && name.IsUnprefixed
            ? context.FindFunction(QName.Of("fn", Namespaces.Functions, name.Name.Local), arity)
            : asWritten;
    }

    public static Expr Bind(NamedCallExpr call)
    {
        int arity = call.Operands.Length;
        if (Find(call.Name, arity, call.Context) is not { } function)
            return call.Context.DeferUnknownFunction(call.Name.Name, arity) ?? call.Context.Refuse(Unknown(call));
        int[] parameters = MatchParameters(call, function);
        var arguments = new Expr[Math.Max(function.Parameters.Length, arity)];
        for (int i = 0; i < arity; i++)
            arguments[parameters[i]] = call.Operands[i];
        if (call.IsReference || Array.Exists(call.Operands, argument => argument is PlaceholderExpr))
            return MakeFunction(call, function, parameters, arguments);
        for (int i = 0; i < arguments.Length; i++)
            arguments[i] = Complete(function, i, arguments[i], call.Context);
        return function.Expand(arguments, call.Context);
    }

    private static ProcessingException Unknown(NamedCallExpr call)
    {
        int arity = call.Operands.Length;
        int[] known = [.. Enumerable.Range(0, 10).Where(other => Find(call.Name, other, call.Context) is not null)];
        QName name = call.Name.Name;
        if (known.Length > 0)
        {
            return ErrorCode.XPST0017.Error(
                $"{name}() is called with {arity} arguments, but takes {string.Join(" or ", known)}", call.Location);
        }

        // The standard functions are written without a prefix.
        IEnumerable<QName> names = call.Context.FunctionNames()
            .Select(other => other.Namespace == Namespaces.Functions ? QName.Of(other.Local) : other);
        string prefix = Array.Find(Namespaces.Conventional.Bindings.ToArray(), it => it.Uri == name.Namespace).Prefix;
        return ErrorCode.XPST0017.Error($"There is no function named {name}", call.Location)
            .Suggesting(name, names)
            .Advising(Mistake.UnknownFunction, $"{(call.Name.IsUnprefixed ? "fn" : prefix)}:{name.Local}");
    }

    /// <summary>For each argument, the index of its parameter.</summary>
    private static int[] MatchParameters(NamedCallExpr call, FunctionDefinition function)
    {
        int[] parameters = new int[call.Operands.Length];
        int positional = parameters.Length - call.Keywords.Length;
        for (int index = 0; index < positional; index++)
            parameters[index] = index;
        for (int index = 0; index < call.Keywords.Length; index++)
        {
            QName keyword = call.Keywords[index];
            int parameter = function.IsVariadic ? -1 : Array.FindIndex(function.Parameters, p => p.Name == keyword);
            if (parameter < 0)
                throw ErrorCode.XPST0017.Error($"{function.Name}() has no parameter named {keyword}");
            if (parameters.AsSpan(0, positional + index).Contains(parameter))
                throw ErrorCode.XPST0017.Error($"The call of {function.Name}() gives ${keyword} twice");
            parameters[positional + index] = parameter;
        }
        return parameters;
    }

    /// <summary>An argument with its coercion and default value.</summary>
    private static Expr Complete(FunctionDefinition function, int index, Expr? argument, StaticContext context)
    {
        Parameter parameter = function.ParameterAt(index);
        if (argument is null)
        {
            return Coerce(parameter.Type, parameter.Default?.Invoke(context)
                ?? throw ErrorCode.XPST0017.Error($"The call of {function.Name}() gives no ${parameter.Name}"));
        }
        if (context.Tolerates(Tolerated.NumbersAsText) && context.IsCompatible
            && Compatibility.TookString(function.Name))
            return Coerce(AtomicType.String.Optional, argument);
        if (!parameter.DefaultsOnEmpty)
            return Coerce(parameter.Type, argument);
        SequenceType optional = parameter.Type with { Cardinality = parameter.Type.Cardinality | Cardinality.Zero };
        return new OtherwiseExpr(Coerce(optional, argument), Complete(function, index, null, context));

        Expr Coerce(SequenceType type, Expr value) =>
            type.IsAny ? value : Coercions.Argument(value, type, function.RoleOf(index), context);
    }

    /// <summary><c>f(A, ?)</c> is <c>let $a := A return fn($b) { f($a, $b) }</c>, but keeps the focus.</summary>
    private static Expr MakeFunction(
        NamedCallExpr call, FunctionDefinition function, int[] parameters, Expr?[] arguments)
    {
        StaticContext context = call.Context with { IsCompatible = false };
        var variables = new Variable?[arguments.Length];
        List<(Variable Variable, Expr Value)> fixedArguments = [];
        var operands = new Expr[arguments.Length];
        for (int i = 0; i < arguments.Length; i++)
        {
            Parameter parameter = function.ParameterAt(i);
            if (arguments[i] is PlaceholderExpr)
            {
                SequenceType type = parameter.Type;
                Variable variable = variables[i] = new Variable(parameter.Name) { DeclaredType = type };
                operands[i] = Complete(function, i, new VariableExpr(variable), context);
            }
            else
            {
                fixedArguments.Add((new Variable(null), Complete(function, i, arguments[i], context)));
                operands[i] = new VariableExpr(fixedArguments[^1].Variable);
            }
        }
        bool isWhole = Array.TrueForAll(call.Operands, argument => argument is PlaceholderExpr);
        bool isContextFree = (function.Dependencies & (Dependencies.Focus | Dependencies.HostState)) == 0
            && fixedArguments.TrueForAll(argument => !ReadsFocus(argument.Value));
        Variable[] signature = [.. parameters.Select(parameter => variables[parameter]).OfType<Variable>()];
        Expr result = new InlineFunctionExpr(
            signature, function.ResultType, function.Expand(operands, context), FunctionFocus.Captured)
        {
            Name = isWhole ? function.Name : null,
            Identity = call.IsReference && isContextFree ? (function, signature.Length) : null,
        };
        foreach ((Variable variable, Expr value) in Enumerable.Reverse(fixedArguments))
            result = new LetExpr(variable, value, result);
        return result;
    }

    private static bool ReadsFocus(Expr expr) => expr is FocusExpr || Array.Exists(expr.Operands, ReadsFocus);
}
