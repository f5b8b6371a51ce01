using XPath.Core.Evaluation.Variables;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Calls;

/// <summary>
/// Some <c>xsl:with-param</c> children of an instruction (XSLT 4.0 §9.10): the tunnel ones, or the others.
/// </summary>
internal sealed class WithParameters(QName[] names, Binding[] values)
{
    private readonly Evaluator[] _onDemand = Array.ConvertAll(values, value => value.For(Demand.None));

    public QName[] Names { get; } = names;

    public Binding[] Values { get; } = values;

    /// <summary>
    /// The values for a template that may not read them. For a tail call, none needs the caller's frame.
    /// </summary>
    public ParameterValues Evaluate(in Context context, bool isTail = false)
    {
        var values = new Sequence[_onDemand.Length];
        for (int i = 0; i < values.Length; i++)
            values[i] = _onDemand[i].Evaluate(context);
        for (int i = 0; isTail && i < values.Length; i++)
            (values[i].Only.Reference as Pending)?.Detach(context);
        return new ParameterValues(Names, values);
    }

    /// <summary>The scope of the context with these added to its tunnel parameters.</summary>
    public XsltScope Tunnel(in Context context, bool isTail = false) =>
        context.Xslt with { Tunnel = ParameterValues.Merge(context.Xslt.Tunnel, Evaluate(context, isTail)) };
}
