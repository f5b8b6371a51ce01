using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Linking;
using Xslt.Runtime.Streaming;

namespace Xslt.Runtime.Accumulators;

/// <summary>Gives the values of an accumulator, and is its delta function (§19.4).</summary>
internal sealed class Accumulator(AccumulatorComponent component, Linkage linkage)
{
    private readonly LinkedBody _initialValue = new(component.InitialValue, linkage);
    private readonly Rule[] _startRules = RulesOf(component, linkage, isAtEnd: false);
    private readonly Rule[] _endRules = RulesOf(component, linkage, isAtEnd: true);

    public AccumulatorComponent Component => component;

    /// <summary>The value before or after the descendants of a node that is no attribute or namespace.</summary>
    public Sequence ValueAt(XsltRun run, Node node, bool isAfter)
    {
        if (isAfter && StreamedDocument.Of(node) is { } document)
            node = document.SkipToEnd(node);
        var traversal = run.StateOf<Traversal>(this, node.Tree);
        if (traversal.HasBegun)
            return traversal.ValueAt(this, run, node, isAfter);

        node = Provenance.OriginalOf(run, node, component);
        if (isAfter && node.Tree.Window?.IsOpen(node) == true)
            throw ErrorCode.XTDE3362.Error($"The snapshot was taken before the end of {node} had been read");
        return run.StateOf<Traversal>(this, node.Tree).ValueAt(this, run, node, isAfter);
    }

    public Sequence InitialValue(in Context context, Node root) => _initialValue.Evaluate(context.WithFocus(root));

    /// <summary>The value after a visit to a node, or null if no rule matches.</summary>
    public Sequence? Visit(in Context context, Node node, bool isAtEnd, Sequence value)
    {
        foreach (Rule rule in isAtEnd ? _endRules : _startRules)
        {
            PatternReach reach = rule.Definition.Reach;
            if (!reach.Admits(node.Code) || !(reach.IsExact || rule.Pattern.Test(context.WithFocus(node))))
                continue;

            RunGuard.Check();
            Node focus = rule.Definition.Captures && node.Kind == NodeKind.Element ? Copies.Snapshot(node) : node;
            return rule.NewValue.Evaluate(context.WithFocus(focus), value);
        }

        return (Sequence?)null;
    }

    /// <summary>The rules for a phase, the last first, because that is the one that wins.</summary>
    private static Rule[] RulesOf(AccumulatorComponent component, Linkage linkage, bool isAtEnd) =>
    [
        .. component.Rules.Where(rule => rule.IsAtEnd == isAtEnd).Reverse()
            .Select(rule => new Rule(rule, new(rule.Pattern, linkage), new(rule.NewValue, linkage))),
    ];

    private sealed record Rule(AccumulatorRule Definition, LinkedBody Pattern, LinkedBody NewValue);
}

internal static class AccumulatorLinking
{
    /// <summary>What a reference to an accumulator is bound to.</summary>
    public static Accumulator Link(this Linkage linkage, AccumulatorComponent accumulator) =>
        linkage.Link(accumulator, (it, owner) => new Accumulator(it, owner));
}
