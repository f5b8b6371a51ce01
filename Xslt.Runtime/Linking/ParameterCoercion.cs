using XPath.Core.Evaluation.Variables;
using Xslt.Runtime.Components;

namespace Xslt.Runtime.Linking;

/// <summary>
/// Coerces what a template is given to the type of a parameter. That too fails only if the parameter is read.
/// </summary>
internal sealed class ParameterCoercion : Evaluator
{
    private readonly Coercion _coercion;
    private readonly Role _role;
    private readonly Deferral _whenRead;

    private ParameterCoercion(TemplateParameter parameter)
    {
        _coercion = Coercion.To(parameter.Type);
        _role = new Role($"the parameter ${parameter.Name}", ErrorCode.XTTE0590);
        _whenRead = new Deferral(this, [0], Slots: 1, CanResume: parameter.Type.AllowsMany, NeedsScope: false);
    }

    public static ParameterCoercion? Of(TemplateParameter parameter) => parameter.Type.IsAny ? null : new(parameter);

    public Sequence Apply(Sequence value, Demand demand, in Context callee)
    {
        if (value.Only.Reference is Pending pending)
        {
            if (demand != Demand.Whole && !pending.IsWhole)
                return pending.Then(_whenRead, callee);
            value = pending.Read(callee);
        }

        try
        {
            return _coercion.Apply(value, _role);
        }
        catch (ProcessingException error) when (demand == Demand.None && error.CanWait)
        {
            return new Pending(error, callee.Depth);
        }
    }

    public override Sequence Evaluate(in Context context) => _coercion.Apply(Pending.ValueIn(context, 0), _role);

    public override bool Feed(in Context context, ItemSink sink) =>
        context.Slots[0].Only.Reference is Pending pending && pending.First(context).IsGNode
            && !_coercion.Type.Item.IsAtomic
            ? pending.Feed(context, _coercion.Before(sink, _role))
            : base.Feed(context, sink);
}
