using XPath.Core.Evaluation;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Syntax;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Types;

namespace XPath.Core.Interop;

/// <summary>An extension function that the host has written in .NET (XSLT 4.0 §24.2).</summary>
/// <param name="name">Its name.</param>
/// <param name="overloads">Its bodies, all of one arity. A call takes the one that its arguments fit best.</param>
internal sealed class HostFunction(QName name, HostMethod[] overloads) : ExecutableFunction
{
    private static long s_calls;

    /// <summary>
    /// How many calls the whole process has made. While this stays the same, the host has been given no node that it
    /// could keep. A call cannot be put down to one run, as a function item takes its run with it.
    /// </summary>
    public static long Calls => Volatile.Read(ref s_calls);

    public override QName Name => name;

    public override Parameter[] Parameters { get; } =
        [.. Enumerable.Range(1, overloads[0].Arity).Select(n => new Parameter(QName.Of($"arg{n}"), SequenceType.Any))];

    public override SequenceType ResultType => SequenceType.Any;

    public override Dependencies Dependencies => Dependencies.NewIdentity | Dependencies.SideEffects;

    /// <summary>For the methods of an object: its type, and the object unless each run brings its own.</summary>
    public (Type Type, object? Target)? Owner { get; init; }

    public override Evaluator Build(CallExpr call, EvaluatorFactory factory) =>
        new CallSite(factory.Build(call.Operands), call.Context, factory.Linkage).Calling(new ValueBody(Invoke));

    private Sequence Invoke(Call call)
    {
        Interlocked.Increment(ref s_calls);
        call.Run.Effects++;
        var values = new Sequence[Parameters.Length];
        for (int i = 0; i < values.Length; i++)
            values[i] = call.Value(i);
        HostMethod method = overloads.Length == 1 ? overloads[0] : Choose(values);
        object?[] arguments = new object?[values.Length];
        for (int i = 0; i < values.Length; i++)
            arguments[i] = Convert(method, values[i], i, call.Static);

        object? target = TargetIn(call.Run);
        try
        {
            return HostValues.ToSequence(
                method.Invoke(target, arguments), call.Run.StateOf<ForeignTrees>(typeof(ForeignTrees)));
        }
        catch (Exception cause)
            when (cause is not (ProcessingException or OperationCanceledException or OutOfMemoryException))
        {
            throw ErrorCode.XTDE1420.Error($"{Name}() failed: {cause.Message}", cause);
        }
    }

    private HostMethod Choose(Sequence[] values) => overloads.MinBy(method => method.Distance(values))!;

    private object? TargetIn(Run run)
    {
        if (Owner is not var (type, shared))
            return null;
        object? target = run.ExtensionObject(Name.Namespace) ?? shared;
        return type.IsInstanceOfType(target)
            ? target
            : throw ErrorCode.XTDE1420.Error(
                $"{Name}() needs a {type.Name}. Put one in the run's ExtensionObjects, under \"{Name.Namespace}\"");
    }

    private object? Convert(HostMethod method, Sequence value, int index, StaticContext site)
    {
        try
        {
            return method.Convert(value, index, site.IsCompatible, site.Tolerates(Tolerated.NumbersAsText));
        }
        catch (ProcessingException error) when (error.IsCatchable)
        {
            throw new ProcessingException(error.Name, $"Argument {index + 1} of {Name}(): {error.Description}");
        }
    }
}
