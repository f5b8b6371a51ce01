using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Modes;

/// <summary>
/// Applies templates: finds the rule for each item (XSLT 4.0 §6.8) and runs it, or the built-in one. The contexts given
/// to it already have it as their current mode.
/// </summary>
internal sealed class Mode(ModeComponent component, Linkage linkage)
{
    /// <summary>Whether the first match will not do, because the mode asks for checks.</summary>
    private readonly bool _checks =
        component.FailsOnMultipleMatch || component.WarnsOnMultipleMatch || component.WarnsOnNoMatch || component.IsTyped;

    private RuleTable? _table;

    public ModeComponent Component { get; } = component;

    private RuleTable Table => _table ??= new RuleTable(Component.Rules.Select(rule => (rule, linkage)));

    public void Apply(in Context context, Sequence items, ParameterValues? arguments, OutputBuilder output, string? separator = null)
    {
        int size = Capacity.Check(items.Count);
        for (int i = 0; i < size; i++)
        {
            if (separator is not null && i > 0)
                output.Text(separator);
            ApplyToFocus(context.WithFocus(items[i], i + 1, size), arguments, output);
        }
    }

    /// <summary>Applies templates to the children of a node, without making a sequence of them.</summary>
    public void ApplyToChildren(in Context context, Node parent, ParameterValues? arguments, OutputBuilder output)
    {
        NodeRecord record = parent.Tree.Records[parent.Index];
        ApplyToSiblings(context, parent.Tree, record.Start, record.End, arguments, output);
    }

    public void ApplyToAttributes(in Context context, Node parent, ParameterValues? arguments, OutputBuilder output) =>
        ApplyToSiblings(context, parent.Tree, parent.Index + 1, parent.Tree.Records[parent.Index].Start, arguments, output);

    /// <summary>Runs the best rule for the context item of those after a rule, or of those in the modules it imports.</summary>
    public void ApplyAfter(Rule current, bool onlyImports, in Context focus, ParameterValues? arguments, OutputBuilder output)
    {
        (int precedence, int lowest) = current.Definition.Precedence;
        Rule[] chain = Array.FindAll(Table.ChainFor(focus.Value.Only), rule => onlyImports
            ? rule.Definition.Precedence.Value < precedence && rule.Definition.Precedence.Value >= lowest
            : rule.Rank > current.Rank);
        ApplyBest(chain, focus, arguments, output);
    }

    private void ApplyToSiblings(in Context context, Tree tree, int first, int end, ParameterValues? arguments, OutputBuilder output)
    {
        int size = 0, position = 0;
        for (int i = first; i < end; i = tree.After(i))
            size++;
        for (int i = first; i < end; i = tree.After(i))
            ApplyToFocus(context.WithFocus(new Node(tree, i), ++position, size), arguments, output);
    }

    private void ApplyToFocus(in Context focus, ParameterValues? arguments, OutputBuilder output) =>
        ApplyBest(Table.ChainFor(focus.Value.Only), focus, arguments, output);

    private void ApplyBest(Rule[] chain, in Context focus, ParameterValues? arguments, OutputBuilder output)
    {
        int best = 0;
        while (best < chain.Length && !chain[best].Matches(focus))
            best++;
        if (_checks)
            Check(chain.AsSpan(best), focus);
        if (best == chain.Length)
            BuiltInRules.Apply(this, focus, arguments, output);
        else if (chain[best].IsAskedFor)
            ApplyAsCurrent(chain[best], focus, arguments, output);
        else
            chain[best].Template.Apply(focus, arguments, output);
    }

    private static void ApplyAsCurrent(Rule rule, in Context focus, ParameterValues? arguments, OutputBuilder output) =>
        rule.Template.Apply(focus.WithScope(focus.Xslt with { Rule = new CurrentRule(rule, arguments) }), arguments, output);

    /// <summary>Makes the checks that the mode asks for, given the chain from the first match on.</summary>
    private void Check(ReadOnlySpan<Rule> rules, in Context focus)
    {
        Item item = focus.Value.Only;
        if (Component.IsTyped && item.IsNode && item.AsNode.Kind is NodeKind.Element or NodeKind.Attribute)
            throw ErrorCode.XTTE3100.Error($"{item} is untyped, but {Component.Description} is declared as typed");
        if (rules.IsEmpty && Component.WarnsOnNoMatch && focus.Run.Logger is { } logger)
            Log.Warning(logger, Component.Location, $"No template rule in {Component.Description} matches {item}");
        for (int i = 1; i < rules.Length && rules[i].TiesWith(rules[0]); i++)
        {
            if (rules[i].Template == rules[0].Template || !rules[i].Matches(focus))
                continue;
            Location? location = rules[0].Template.Component.Location;
            string message = $"This rule and the one at {rules[i].Template.Component.Location} both match {item}";
            if (Component.FailsOnMultipleMatch)
                throw ErrorCode.XTDE0540.Error(message, location);
            if (Component.WarnsOnMultipleMatch && focus.Run.Logger is { } warnings)
                Log.Warning(warnings, location, message);
        }
    }
}
