using System.Runtime.CompilerServices;
using XPath.Core.Evaluation;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.HigherOrder;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Collections;
using XPath.Core.Syntax.Expressions;

namespace XPath.Core.Functions.Reflection;

/// <summary>The functions that find, inspect and apply function items (F&amp;O 4.0 §2.5, §13 and §18).</summary>
internal static class FunctionItemFunctions
{
    private const string Operators = ", and or + - * div idiv mod = < <= > >= != eq lt le gt ge ne << >> precedes "
        + "follows precedes-or-is follows-or-is is is-not || | union except intersect to otherwise";

    /// <summary>For each run, the names that it has given to identities.</summary>
    private static readonly ConditionalWeakTable<Run, Dictionary<object, string>> IdentityNames = [];

    private static long s_identities;

    public static void Declare(FunctionLibrary library)
    {
        library.Add(
            "fn:function-lookup($name as xs:QName, $arity as xs:integer) as fn(*)?",
            call => FunctionLookup.Find(call, call.Item(0).AsQName, call.Long(1)),
            Dependencies.All).InspectsFocus();
        library.Add("fn:function-name($function as fn(*)) as xs:QName?", call => call.Function(0).Name);
        library.Add("fn:function-arity($function as fn(*)) as xs:integer", call => call.Function(0).Arity);
        library.Add("fn:function-identity($function as fn(*)) as xs:string", Identity, Dependencies.NewIdentity);

        // Only XQuery can give a function annotations.
        library.Add(
            "fn:function-annotations($function as fn(*)) as map(xs:QName, xs:anyAtomicType*)*",
            call => call.Value(0).Slice(0, 0));

        library.Add("fn:apply($function as fn(*), $arguments as array(*)) as item()*", Apply, Callbacks.Effects);
        library.Add(
            "fn:partial-apply($function as fn(*), $arguments as map(xs:positiveInteger, item()*)) as fn(*)",
            ApplyPartially,
            Dependencies.NewIdentity);
        library.Add(
            "fn:op($operator as xs:string) as fn(item()*, item()*) as item()*",
            call => call.Prepare(CompileOperator, 0).Evaluate(call.Context),
            Dependencies.NewIdentity);
        library.Add(
            """
            fn:load-xquery-module($module-uri as xs:string,
                $options as map(*)? := {} (:default-on-empty:)) as load-xquery-module-record
            """,
            LoadXQueryModule);
    }

    private static Sequence Identity(Call call)
    {
        FunctionItem function = call.Function(0);
        if (function is Container container)
            return $"c{container.Order}";
        Dictionary<object, string> names = IdentityNames.GetValue(call.Run, _ => []);
        if (!names.TryGetValue(function.Identity, out string? name))
            names[function.Identity] = name = $"f{Interlocked.Increment(ref s_identities)}";
        return name;
    }

    private static Sequence Apply(Call call)
    {
        FunctionItem function = call.Function(0);
        ArrayItem arguments = call.Array(1);
        return function.Arity <= arguments.Count
            ? function.Call(arguments[..function.Arity].ToArray())
            : throw ErrorCode.FOAP0001.Error(
                $"Expected {function.Arity} arguments for {function}, but found {arguments.Count}");
    }

    private static Sequence ApplyPartially(Call call)
    {
        FunctionItem function = call.Function(0);
        MapItem given = call.Map(1);
        if (given.Count == 0)
            return function;
        var arguments = new Sequence?[function.Arity];
        for (int i = 0; i < arguments.Length; i++)
        {
            if (given.TryGet(i + 1, out Sequence value))
                arguments[i] = value;
        }
        return DynamicCall.ApplyPartially(function, arguments);
    }

    private static CompiledExpression CompileOperator(Call call)
    {
        string symbol = call.String(0);
        return Operators.Split(' ').Contains(symbol)
            ? CompiledExpression.Compile($"fn($x, $y) {{ $x {symbol} $y }}", call.Static)
            : throw ErrorCode.XPTY0004.Error($"Expected a binary operator, but found {StringValues.Quote(symbol)}");
    }

    private static Sequence LoadXQueryModule(Call call) => throw (call.Text(0).IsEmpty
        ? ErrorCode.FOQM0001.Error("The URI of an XQuery module cannot be empty")
        : ErrorCode.FOQM0006.Error("This processor does not run XQuery"));
}
