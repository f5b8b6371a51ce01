using Xslt.Runtime.Execution;
using Xslt.Runtime.Modes;
using Xslt.Runtime.Streaming;

namespace Xslt.Runtime.Instructions.Calls;

/// <summary><c>xsl:apply-templates</c> (XSLT 4.0 §6.6).</summary>
/// <param name="select">Gives the items in the order of processing; null for the children of the context item.</param>
/// <param name="mode">The mode, or for <c>#current</c> the one to use where none is current.</param>
/// <param name="usesCurrentMode">Whether the mode is <c>#current</c>.</param>
/// <param name="arguments">The parameters that do not tunnel, if there are any.</param>
/// <param name="tunnel">The tunnel parameters, if there are any.</param>
/// <param name="separator">Gives the text between the results for two items, if there is such.</param>
/// <param name="isTail">Whether it is the last thing that its template does.</param>
internal sealed class ApplyTemplates(
    Evaluator? select,
    Mode mode,
    bool usesCurrentMode,
    WithParameters? arguments,
    WithParameters? tunnel,
    Evaluator? separator,
    bool isTail) : PushingEvaluator
{
    /// <summary>
    /// Up to this depth a tail call is an ordinary one, which costs less and shows in the calls of an error.
    /// </summary>
    private const int ShallowDepth = 64;

    private readonly Pipelined? _stream = select as Pipelined;

    public override void Push(in Context context, OutputBuilder output)
    {
        // The children of a node and the items of a stream are gone through without making a sequence of them.
        Node parent = select is null && context.Value.Only.IsNode ? context.Value.Only.AsNode : Node.None;
        Sequence items = default;

        // The rules of a mode that is not streamable may ask how many items there are.
        Pipelined? stream = _stream is not null && usesCurrentMode && !mode.OrCurrentIn(context).IsStreamable
            ? null
            : _stream;
        if (parent.Exists)
        {
            if (!parent.HasChildren)
                return;
        }
        else if (stream is null)
        {
            items = select?.Evaluate(context) ?? DefaultSelection.Of(context, Location);
            if (items.IsEmpty)
                return;
        }

        bool leavesLast = isTail && context.Depth > ShallowDepth && separator is null && !items.IsEmpty;
        XsltScope scope = tunnel is null ? context.Xslt : tunnel.Tunnel(context, leavesLast);
        Mode chosen = usesCurrentMode ? scope.Mode ?? mode : mode;
        Context inner = context.WithScope(scope.Mode == chosen ? scope : scope with { Mode = chosen });
        ParameterValues? values = arguments?.Evaluate(context, leavesLast);
        if (leavesLast)
            chosen.ApplyInTail(inner, items, values, output);
        else if (parent.Exists)
            chosen.ApplyToChildren(inner, parent, values, output);
        else if (stream is null)
            chosen.Apply(inner, items, values, output, separator?.First(context).StringValue);
        else
            stream.Feed(context, chosen.Applying(inner, values, output, separator?.First(context).StringValue));
    }
}

/// <summary>What <c>xsl:apply-templates</c> selects when it has no <c>select</c>.</summary>
internal sealed class DefaultSelection : Evaluator
{
    public static Sequence Of(in Context context, Location? location)
    {
        Item item = context.HasFocus ? context.Value.Only : throw Context.AbsentFocus(location);
        return item.Kind is >= ItemKind.Node and <= ItemKind.Array
            ? XPath.Core.Evaluation.Paths.GeneralStep.Select(item, Axis.Child, NodeTest.Any, location)
            : throw ErrorCode.XTTE0510.Error(
                $"xsl:apply-templates needs a select here, as {item} has no children", location);
    }

    public override Sequence Evaluate(in Context context) => Of(context, Location);
}
