using System.Runtime.CompilerServices;
using XPath.Core.Output;
using XPath.Core.Syntax.Expressions;

namespace XPath.Core.Evaluation.Variables;

internal sealed class Let(Evaluator value, int slot, Evaluator body) : Evaluator
{
    public static Evaluator For(LetExpr let, EvaluatorFactory factory)
    {
        (Variable variable, Expr expr) = (let.Variable, let.Operands[0]);
        Evaluator value = Binding.Build(expr, variable, factory);
        int slot = factory.Declare(variable, mayBeDeferred: variable.Demand != Demand.Whole);
        Evaluator body = factory.Build(let.Operands[1]);
        return variable.Demand == Demand.Whole || expr is VariableExpr or LiteralExpr
            ? new Let(value, slot, body)
            : new LetOnDemand(value, slot, body);
    }

    public override Sequence Evaluate(in Context context) => Bind(context).Evaluate(context);

    public override bool Feed(in Context context, ItemSink sink) => Bind(context).Feed(context, sink);

    public override Item First(in Context context) => Bind(context).First(context);

    public override bool Test(in Context context) => Bind(context).Test(context);

    public override ReadOnlySpan<char> Text(in Context context) => Bind(context).Text(context);

    public override void Push(in Context context, OutputBuilder output) => Bind(context).Push(context, output);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Evaluator Bind(in Context context)
    {
        context.Slots[slot] = value.Evaluate(context);
        return body;
    }
}

/// <summary>
/// A <c>let</c> whose value may be <see cref="Pending"/>. An error in it can be caught from here outwards.
/// </summary>
internal sealed class LetOnDemand(Evaluator value, int slot, Evaluator body) : Evaluator
{
    public override Sequence Evaluate(in Context context)
    {
        Pending? pending = Bind(context);
        try
        {
            return body.Evaluate(context);
        }
        catch (ProcessingException error) when (pending?.Leave(error) == true)
        {
            throw;
        }
    }

    public override bool Feed(in Context context, ItemSink sink)
    {
        Pending? pending = Bind(context);
        try
        {
            return body.Feed(context, sink);
        }
        catch (ProcessingException error) when (pending?.Leave(error) == true)
        {
            throw;
        }
    }

    public override Item First(in Context context)
    {
        Pending? pending = Bind(context);
        try
        {
            return body.First(context);
        }
        catch (ProcessingException error) when (pending?.Leave(error) == true)
        {
            throw;
        }
    }

    public override bool Test(in Context context)
    {
        Pending? pending = Bind(context);
        try
        {
            return body.Test(context);
        }
        catch (ProcessingException error) when (pending?.Leave(error) == true)
        {
            throw;
        }
    }

    public override void Push(in Context context, OutputBuilder output)
    {
        Pending? pending = Bind(context);
        try
        {
            body.Push(context, output);
        }
        catch (ProcessingException error) when (pending?.Leave(error) == true)
        {
            throw;
        }
    }

    private Pending? Bind(in Context context) => (context.Slots[slot] = value.Evaluate(context)).Only.Reference as Pending;
}
