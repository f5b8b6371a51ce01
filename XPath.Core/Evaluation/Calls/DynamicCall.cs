using System.Runtime.CompilerServices;
using XPath.Core.Types;

namespace XPath.Core.Evaluation.Calls;

/// <summary>
/// A dynamic call (XPath 4.0 §4.6.3.1), or with a null argument for a placeholder a partial application.
/// </summary>
internal sealed class DynamicCall(Evaluator functions, Evaluator?[] arguments) : Evaluator
{
    private static readonly Coercion ToFunctions = Coercion.To(FunctionType.Any.Star);
    private static readonly Role Target = new("what is called");
    private static readonly Role Argument = new("an argument of a partial application");

    private readonly bool _isPartial = Array.IndexOf(arguments, null) >= 0;

    /// <summary>The number of arguments, if they are one or two and all are given. Otherwise -1.</summary>
    private readonly int _plainArity = arguments is [not null] or [not null, not null] ? arguments.Length : -1;

    /// <summary>Fixes some arguments of a function. Those that are null stay its parameters (§4.6.4).</summary>
    public static FunctionItem ApplyPartially(FunctionItem function, Sequence?[] arguments)
    {
        SequenceType[] types = function.Signature.Parameters;
        int[] open = [.. Enumerable.Range(0, arguments.Length).Where(i => arguments[i] is null)];
        Sequence[] known =
            [.. arguments.Select((value, i) =>
                value is null ? default : Coercion.To(types[i]).Apply(value.Value, Argument))];
        var signature = new FunctionType(Array.ConvertAll(open, i => types[i]), function.Signature.Result);
        return new NativeFunction(null, signature, rest =>
        {
            RunGuard.Descend();
            Sequence[] all = [.. known];
            for (int i = 0; i < open.Length; i++)
                all[open[i]] = rest[i];
            return function.Call(all);
        });
    }

    public override Sequence Evaluate(in Context context)
    {
        Sequence targets = functions.Evaluate(context);
        try
        {
            // The usual calls are made from here, as each frame on a deep stack slows the garbage collector.
            if (!targets.Only.IsFunction || targets.Only.AsFunction is var function && function.Arity != _plainArity)
                return CallEach(targets, context);
            Sequence first = arguments[0]!.Evaluate(context);
            return _plainArity == 1 ? function.Call(first) : function.Call(first, arguments[1]!.Evaluate(context));
        }
        catch (ProcessingException error) when (error.Locate(Location))
        {
            throw;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Sequence CallEach(Sequence targets, in Context context)
    {
        Sequence results = default;
        foreach (Item target in targets.Only.IsFunction ? targets : ToFunctions.Apply(targets, Target))
            results = results.Concat(Call(target.AsFunction, context));
        return results;
    }

    private Sequence Call(FunctionItem function, in Context context)
    {
        if (function.Arity != arguments.Length)
            throw ErrorCode.XPTY0004.Error(
                $"The call has {arguments.Length} arguments, but {function} takes {function.Arity}");
        var values = new Sequence?[arguments.Length];
        for (int i = 0; i < values.Length; i++)
            values[i] = arguments[i]?.Evaluate(context);
        return _isPartial
            ? ApplyPartially(function, values)
            : function.Call(Array.ConvertAll(values, value => value!.Value));
    }
}
