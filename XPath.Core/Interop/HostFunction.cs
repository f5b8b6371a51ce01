using XPath.Core.Evaluation;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Syntax;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Types;
using XPath.Core.Types.Casting;

namespace XPath.Core.Interop;

/// <summary>An extension function that the host has written in .NET (XSLT 4.0 §24.2).</summary>
internal sealed class HostFunction : ExecutableFunction
{
    private static long s_calls;

    private readonly Type[] _types;
    private readonly Func<Sequence, object?>[] _conversions;
    private readonly Func<object?[], object?> _body;

    /// <exception cref="ArgumentException">No value of the data model converts to one of the types.</exception>
    public HostFunction(QName name, Type[] types, Func<object?[], object?> body)
    {
        (Name, _types, _body) = (name, types, body);
        _conversions = Array.ConvertAll(types, type => HostResults.To(type)
            ?? throw new ArgumentException($"An argument of {name} cannot be converted to {type}; take an XdmValue"));
        Parameters = [.. types.Select((_, index) => new Parameter(QName.Of($"arg{index + 1}"), SequenceType.Any))];
    }

    /// <summary>
    /// How many calls the whole process has made. While this stays the same, the host has been given no node that it
    /// could keep. A call cannot be put down to one run, as a function item takes its run with it.
    /// </summary>
    public static long Calls => Volatile.Read(ref s_calls);

    public override QName Name { get; }

    public override Parameter[] Parameters { get; }

    public override SequenceType ResultType => SequenceType.Any;

    public override Dependencies Dependencies => Dependencies.NewIdentity | Dependencies.SideEffects;

    public override Evaluator Build(CallExpr call, EvaluatorFactory factory) =>
        new CallSite(factory.Build(call.Operands), call.Context, factory.Linkage).Calling(new ValueBody(Invoke));

    /// <summary>XPath 1.0 makes a string, a number or a boolean of any value.</summary>
    private static Sequence AsInVersion1(Sequence value, Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.Boolean => EffectiveBoolean.Of(value, null),
        TypeCode.Double => value.IsEmpty ? double.NaN : AtomicCast.ToNumber(Atomization.AtomizeOptional(value.First)),
        TypeCode.Object => value,
        _ => value.First,
    };

    private Sequence Invoke(Call call)
    {
        Interlocked.Increment(ref s_calls);
        call.Run.Effects++;
        object?[] arguments = new object?[_types.Length];
        for (int i = 0; i < arguments.Length; i++)
        {
            Sequence value = call.Static.IsCompatible ? AsInVersion1(call.Value(i), _types[i]) : call.Value(i);
            arguments[i] = Convert(value, i);
        }
        try
        {
            return HostValues.ToSequence(_body(arguments));
        }
        catch (Exception cause)
            when (cause is not (ProcessingException or OperationCanceledException or OutOfMemoryException))
        {
            throw ErrorCode.XTDE1420.Error($"{Name}() failed: {cause.Message}", cause);
        }
    }

    private object? Convert(Sequence value, int index)
    {
        try
        {
            return value.IsEmpty && _types[index] == typeof(string) ? "" : _conversions[index](value);
        }
        catch (ProcessingException error) when (error.IsCatchable)
        {
            throw new ProcessingException(error.Name, $"Argument {index + 1} of {Name}(): {error.Description}");
        }
    }
}
