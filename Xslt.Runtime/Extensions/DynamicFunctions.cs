using XPath.Core.Functions.Library;
using XPath.Core.Syntax;
using Xslt.Runtime.Expressions;

namespace Xslt.Runtime.Extensions;

/// <summary>
/// EXSLT Dynamic. The last argument of each function is an expression, which sees what its call does.
/// </summary>
internal static class DynamicFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        DeclareEvaluate(library, "dyn");
        foreach (string name in (string[])["map", "closure", "min", "max", "sum"])
            Add(library, "dyn", name, "$nodes as item()*, ");
    }

    public static void DeclareEvaluate(FunctionLibrary library, string prefix) => Add(library, prefix, "evaluate", "");

    /// <summary>
    /// The <c>saxon:evaluate</c> of later versions of Saxon. Its expression sees the further arguments as <c>$p1</c> to
    /// <c>$p9</c> and no other local variable, and an invalid one is an error.
    /// </summary>
    public static void DeclareWithArguments(FunctionLibrary library)
    {
        QName[] names = [.. Enumerable.Range(1, 9).Select(number => QName.Of($"p{number}"))];
        string parameters = string.Concat(names.Select(name => $", ${name.Local} as item()* := ()"));
        library.AddExpansion(
            $"saxon:evaluate($expression as xs:string{parameters}) as item()*", Expand, Dependencies.All);

        Expr Expand(Expr[] arguments, StaticContext site)
        {
            var instruction = new InstructionBuilder("saxon:evaluate") { Dependencies = Dependencies.All };
            Operand text = instruction.Add(arguments[0]);
            Operand[] values = Array.ConvertAll(arguments[1..], value => instruction.Add(value, OperandRole.Navigated));
            return instruction.Finish(SequenceType.Any, link => new DynamicCall(
                "evaluate",
                null,
                link.Build(text),
                new DynamicExpressions(site, link.Linkage, names),
                Array.ConvertAll(values, value => link.Build(value)),
                null)
            {
                RaisesStaticErrors = true,
            });
        }
    }

    /// <summary>Whether a call that is just parsed is a plain one of a function of this module.</summary>
    public static bool Takes(NamedCallExpr call) =>
        call is { Name.Name.Namespace: ExtensionLibrary.Dynamic or ExtensionLibrary.Saxon6, Keywords: [] }
        && (call.Name.Name.Namespace == ExtensionLibrary.Dynamic || call.Name.Name.Local == "evaluate")
        && !Array.Exists(call.Operands, argument => argument is PlaceholderExpr)
        && call.Context.FindFunction(call.Name.Name, call.Operands.Length) is BuiltInFunction;

    /// <summary>A call, with the current item and every local variable in scope as further operands.</summary>
    public static Expr Call(NamedCallExpr call, Expr current) =>
        Call(call.Name.Name.Local, call.Operands, call.Context, call.Variables, current).At(call.Location);

    /// <summary>A call that is made through a function item has no local variables to see.</summary>
    private static void Add(FunctionLibrary library, string prefix, string name, string first) => library.AddExpansion(
        $"{prefix}:{name}({first}$expression as item()*) as item()*",
        (arguments, context) => Call(name, arguments, context, null, null),
        Dependencies.All);

    private static Instruction Call(
        string name, Expr[] arguments, StaticContext site, VariableScope? scope, Expr? current)
    {
        var instruction = new InstructionBuilder($"dyn:{name}") { Dependencies = Dependencies.All };
        Operand? nodes = instruction.Add(arguments.Length > 1 ? arguments[0] : null, OperandRole.Navigated);
        Operand text = instruction.Add(arguments[^1]);
        OrderedDictionary<QName, Operand> variables = [];
        for (; scope is not null; scope = scope.Outer)
        {
            if (scope.Variable.Name is { } variable && !variables.ContainsKey(variable))
                variables[variable] = instruction.Add(new VariableExpr(scope.Variable), OperandRole.Navigated);
        }
        Operand? item = instruction.Add(current, OperandRole.Navigated);
        return instruction.Finish(SequenceType.Any, link => new DynamicCall(
            name,
            link.Build(nodes),
            link.Build(text),
            new DynamicExpressions(site, link.Linkage, [.. variables.Keys]),
            [.. variables.Values.Select(variable => link.Build(variable))],
            link.Build(item)));
    }
}
