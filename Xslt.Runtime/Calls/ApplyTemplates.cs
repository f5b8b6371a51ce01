using XPath.Core.Evaluation.Paths;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Linking;
using Xslt.Runtime.Modes;
using Xslt.Runtime.Streaming;

namespace Xslt.Runtime.Calls;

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
    /// <inheritdoc cref="OwnNodes.KindsOf(Expr)"/>
    public int? OwnKinds { get; init; }

    public override void Push(in Context context, OutputBuilder output)
    {
        // The children of a node, the nodes of a path and the items of a stream are not made into a sequence.
        if (select is null && context.Value.Only.IsNode)
            PushChildren(context, context.Value.Only.AsNode, output);
        else if (OwnKinds is int kinds && context.Value.Only.Reference is Tree { Window: null })
            PushOwn(context, context.Value.Only.AsNode, kinds, output);
        else if (select is StepPath { FillsList: true } && separator is null && !LeavesLast(context))
            PushListed(context, output);
        else if (select is Pipelined stream && !(usesCurrentMode && !mode.OrCurrentIn(context).IsStreamable))
            PushStream(context, stream, output);
        else
            PushItems(context, select?.Evaluate(context) ?? DefaultSelection.Of(context, Location), output);
    }

    private bool LeavesLast(in Context context) => isTail && context.Depth > Code.ShallowDepth && separator is null;

    private void PushChildren(in Context context, Node parent, OutputBuilder output)
    {
        if (!parent.HasChildren)
            return;
        XsltScope scope = ScopeOfRules(context);
        scope.Mode!.ApplyToChildren(context.WithScope(scope), parent, arguments?.Evaluate(context), output);
    }

    private void PushOwn(in Context context, Node parent, int kinds, OutputBuilder output)
    {
        (int first, int end) = (parent.Index + 1, parent.Tree.After(parent.Index));
        if ((first = Mode.NextOf(kinds, parent.Tree, first, end)) == end)
            return;
        XsltScope scope = ScopeOfRules(context);
        ParameterValues? values = arguments?.Evaluate(context);
        scope.Mode!.ApplyToKinds(context.WithScope(scope), kinds, parent.Tree, first, end, values, output);
    }

    private void PushListed(in Context context, OutputBuilder output)
    {
        ItemList list = ItemList.Rent();
        select!.Feed(context, list);
        if (list.Count > 0)
        {
            XsltScope scope = ScopeOfRules(context);
            scope.Mode!.Apply(context.WithScope(scope), list.Items, arguments?.Evaluate(context), output);
        }

        list.Return();
    }

    /// <summary>Not for a mode that is not streamable, whose rules may ask how many items there are.</summary>
    private void PushStream(in Context context, Pipelined stream, OutputBuilder output)
    {
        XsltScope scope = ScopeOfRules(context);
        ParameterValues? values = arguments?.Evaluate(context);
        stream.Feed(context, scope.Mode!.Applying(context.WithScope(scope), values, output, SeparatorIn(context)));
    }

    private void PushItems(in Context context, Sequence items, OutputBuilder output)
    {
        if (items.IsEmpty)
            return;
        bool leavesLast = LeavesLast(context);
        XsltScope scope = ScopeOfRules(context, leavesLast);
        ParameterValues? values = arguments?.Evaluate(context, leavesLast);
        if (leavesLast)
            scope.Mode!.ApplyInTail(context.WithScope(scope), items, values, output);
        else
            scope.Mode!.Apply(context.WithScope(scope), items, values, output, SeparatorIn(context));
    }

    private string? SeparatorIn(in Context context) => separator?.First(context).StringValue;

    /// <summary>The scope with the mode to apply, and with the tunnel parameters.</summary>
    private XsltScope ScopeOfRules(in Context context, bool leavesLast = false)
    {
        XsltScope scope = tunnel is null ? context.Xslt : tunnel.Tunnel(context, leavesLast);
        Mode chosen = usesCurrentMode ? scope.Mode ?? mode : mode;
        return scope.Mode == chosen ? scope : scope with { Mode = chosen };
    }
}

/// <summary>What <c>xsl:apply-templates</c> selects when it has no <c>select</c>.</summary>
internal sealed class DefaultSelection : Evaluator
{
    public static Sequence Of(in Context context, Location? location)
    {
        Item item = context.HasFocus ? context.Value.Only : throw Context.AbsentFocus(location);
        return item.Kind is >= ItemKind.Node and <= ItemKind.Array
            ? GeneralStep.Select(item, Axis.Child, NodeTest.Any, location)
            : throw ErrorCode.XTTE0510.Error(
                $"xsl:apply-templates needs a select here, as {item} has no children", location);
    }

    public override Sequence Evaluate(in Context context) => Of(context, Location);
}
