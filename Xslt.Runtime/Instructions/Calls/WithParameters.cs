using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Instructions.Calls;

/// <summary>
/// Some <c>xsl:with-param</c> children of an instruction (XSLT 4.0 §9.10): the tunnel ones, or the others.
/// </summary>
internal sealed class WithParameters(QName[] names, Evaluator[] values)
{
    public QName[] Names { get; } = names;

    public Evaluator[] Values { get; } = values;

    public ParameterValues Evaluate(in Context context)
    {
        var values = new Sequence[Values.Length];
        for (int i = 0; i < values.Length; i++)
            values[i] = Values[i].Evaluate(context);
        return new ParameterValues(Names, values);
    }

    /// <summary>The scope of the context with these added to its tunnel parameters.</summary>
    public XsltScope Tunnel(in Context context) =>
        context.Xslt with { Tunnel = ParameterValues.Merge(context.Xslt.Tunnel, Evaluate(context)) };
}
