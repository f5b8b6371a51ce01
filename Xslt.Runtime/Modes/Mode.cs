using System.Runtime.CompilerServices;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Linking;
using Xslt.Runtime.Streaming;

namespace Xslt.Runtime.Modes;

/// <summary>
/// Applies templates: finds the rule for each item (XSLT 4.0 §6.8) and runs it, or the built-in one. The contexts
/// given to it already have it as their current mode.
/// </summary>
internal sealed class Mode(ModeComponent component, Linkage linkage)
{
    /// <summary>Null for most modes, where the first rule that matches is simply run.</summary>
    private readonly ModeChecks? _checks = component.Properties.AsksForChecks ? new(component) : null;

    /// <summary>Whether a subtree in which no rule can match comes out as an exact copy.</summary>
    private readonly bool _copiesUnmatched = component.Properties is
    {
        OnNoMatch: OnNoMatch.ShallowCopy or OnNoMatch.ShallowCopyAll, CopiesNamespaces: true, AsksForChecks: false,
    };

    /// <summary>Whether a node that no rule can match gives just the results for its children, or its own text.</summary>
    private readonly bool _copiesText = component.Properties is { OnNoMatch: OnNoMatch.TextOnlyCopy, AsksForChecks: false };

    private readonly bool _countsItems = linkage.Top.Package.Traits.TemplatesAskForSize;
    private RuleTable? _table;

    public ModeComponent Component { get; } = component;

    public bool IsStreamable => Component.Properties.IsStreamable;

    /// <summary>Which of its rules an input cannot reach, once a run has asked.</summary>
    public IdleRules? Idle { get; set; }

    private RuleTable Table => _table ??= new RuleTable(AllRules());

    /// <summary>The current mode or, where there is none, this one.</summary>
    public Mode OrCurrentIn(in Context context) => context.Xslt.Mode ?? this;

    public void Apply(
        in Context context, Sequence items, ParameterValues? arguments, OutputBuilder output, string? separator = null)
    {
        int size = Capacity.Check(items.Count);
        for (int i = 0; i < size; i++)
        {
            if (separator is not null && i > 0)
                output.Text(separator);
            ApplyToFocus(context.WithFocus(items[i], i + 1, size), arguments, output);
        }
    }

    /// <summary>The same for items that lie side by side.</summary>
    public void Apply(in Context context, ReadOnlySpan<Item> items, ParameterValues? arguments, OutputBuilder output)
    {
        for (int i = 0; i < items.Length; i++)
            ApplyToFocus(context.WithFocus(items[i], i + 1, items.Length), arguments, output);
    }

    /// <summary>
    /// The same for some items, leaving the rule for the last in the frame, for the caller's loop to run.
    /// </summary>
    public void ApplyInTail(in Context context, Sequence items, ParameterValues? arguments, OutputBuilder output)
    {
        int size = Capacity.Check(items.Count);
        for (int i = 0; i < size - 1; i++)
            ApplyToFocus(context.WithFocus(items[i], i + 1, size), arguments, output);

        Context focus = context.WithFocus(items.Last, size, size);
        ReadOnlySpan<Rule> rules = FromBest(Table.ChainFor(items.Last), focus);
        if (_checks is not null || rules is not [var rule, ..])
        {
            RunFirst(rules, focus, arguments, output);
            return;
        }

        Context next = rule.IsAskedFor ? AsCurrent(rule, focus, arguments) : focus;
        Code.Defer(context, new PendingRule(rule.Template, next, arguments));
    }

    /// <summary>A sink that applies templates to each item of a stream as it comes.</summary>
    public ItemSink Applying(in Context context, ParameterValues? arguments, OutputBuilder output, string? separator) =>
        new Turns(context, (in focus) =>
        {
            if (separator is not null && focus.Position > 1)
                output.Text(separator);
            ApplyToFocus(focus, arguments, output);
            return true;
        });

    /// <summary>Applies templates to some items, and returns the items of the result.</summary>
    public Sequence Evaluate(in Context context, Sequence items, ParameterValues? arguments)
    {
        ItemList results = ItemList.Rent();
        OutputBuilder output = OutputBuilder.ForItems(results);
        Apply(context.WithFrame([]), items, arguments, output);
        output.Finish();
        return results.Finish();
    }

    /// <summary>Applies templates to the children of a node, without making a sequence of them.</summary>
    public void ApplyToChildren(in Context context, Node parent, ParameterValues? arguments, OutputBuilder output)
    {
        NodeRecord record = parent.Tree.Records[parent.Index];
        if (StreamedDocument.Of(parent) is { } document)
            Scan.FeedChildren(document, parent, Applying(context, arguments, output, null));
        else if (_copiesUnmatched && !output.TakesItems && parent.Tree.Annotations is null)
            ApplyOrCopy(context, parent.Tree, record.Start, record.End, arguments, output);
        else
            ApplyToSiblings(context, parent.Tree, record.Start, record.End, arguments, output);
    }

    /// <summary>The same for the attributes and children of some kinds, from one such up to an index.</summary>
    public void ApplyToKinds(
        in Context context, int kinds, Tree tree, int first, int end, ParameterValues? arguments, OutputBuilder output)
    {
        (RuleTable table, int size) = (Table, CountSiblings(tree, first, end, kinds));
        for (int i = first, position = 1; i < end; i = NextOf(kinds, tree, tree.After(i), end), position++)
        {
            Rule[] chain = table.ChainFor(tree.Codes[i]);
            ApplyBest(chain, context.WithFocus(new Node(tree, i), position, size), arguments, output);
        }
    }

    /// <summary>The first attribute or sibling from an index on that is of one of some kinds, or the end.</summary>
    public static int NextOf(int kinds, Tree tree, int index, int end)
    {
        while (index < end && (kinds & PatternReach.BitOf(tree.KindOf(index))) == 0)
            index = tree.After(index);
        return index;
    }

    public void ApplyToAttributes(in Context context, Node parent, ParameterValues? arguments, OutputBuilder output)
    {
        int end = parent.Tree.Records[parent.Index].Start;
        ApplyToSiblings(context, parent.Tree, parent.Index + 1, end, arguments, output);
    }

    /// <summary>Runs the best rule for the context item of those after a rule, or of those that it imports.</summary>
    public void ApplyAfter(
        Rule current, bool onlyImports, in Context focus, ParameterValues? arguments, OutputBuilder output)
    {
        Rule[] chain = Table.ChainFor(focus.Value.Only);
        ApplyBest(onlyImports ? current.ImportedIn(chain) : current.OutrankedIn(chain), focus, arguments, output);
    }

    private static Context AsCurrent(Rule rule, in Context focus, ParameterValues? arguments) =>
        focus.WithScope(focus.Xslt with { Rule = new CurrentRule(rule, arguments) });

    private static void ApplyAsCurrent(Rule rule, in Context focus, ParameterValues? arguments, OutputBuilder output) =>
        rule.Template.Apply(AsCurrent(rule, focus, arguments), arguments, output);

    /// <summary>The rules of a chain from the first that matches the context item.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<Rule> FromBest(ReadOnlySpan<Rule> chain, scoped in Context focus)
    {
        int best = 0;
        while (best < chain.Length && !chain[best].Matches(focus))
            best++;
        return chain[best..];
    }

    /// <summary>The context size, or 0 if no template asks for it.</summary>
    private int CountSiblings(Tree tree, int first, int end, int kinds = PatternReach.AllNodeKinds)
    {
        int count = 0;
        for (int i = first; _countsItems && i < end; i = NextOf(kinds, tree, tree.After(i), end))
            count++;
        return count;
    }

    /// <summary>The rules of this package and those of the packages whose mode it extends (§3.4.6).</summary>
    private List<(RuleDefinition, Linkage)> AllRules()
    {
        List<(RuleDefinition, Linkage)> rules = [];
        Linkage owner = linkage;
        for (ModeComponent? part = Component; part is not null; part = part.Extends)
        {
            owner = owner.OwnerOf(part);
            foreach (RuleDefinition rule in part.Rules)
                rules.Add((rule, owner));
        }
        return rules;
    }

    /// <summary>
    /// Copies each run of siblings that no rule can touch in one pass, and applies templates to the rest.
    /// </summary>
    private void ApplyOrCopy(
        in Context context, Tree tree, int first, int end, ParameterValues? arguments, OutputBuilder output)
    {
        (int size, int position, int done) = (CountSiblings(tree, first, end), 0, first);
        for (int i = first; i < end; i = tree.After(i))
        {
            position++;
            if (!Table.HasRulesFor(tree.Codes.AsSpan(i..tree.After(i))))
                continue;
            if (done < i)
                output.CopySiblings(tree, done, i);
            ApplyToFocus(context.WithFocus(new Node(tree, i), position, size), arguments, output);
            done = tree.After(i);
        }
        if (done < end)
            output.CopySiblings(tree, done, end);
    }

    private void ApplyToSiblings(
        in Context context, Tree tree, int first, int end, ParameterValues? arguments, OutputBuilder output)
    {
        (RuleTable table, int size) = (Table, CountSiblings(tree, first, end));
        for (int i = first, position = 1; i < end; i = tree.After(i), position++)
        {
            int code = tree.Codes[i];
            Rule[] chain = table.ChainFor(code);
            if (chain.Length == 0 && _copiesText && code == (int)NodeKind.Text)
                output.Text(tree.TextOf(i));
            else if (chain.Length == 0 && _copiesText && NodeCode.KindOf(code) == NodeKind.Element && HasRoom(context))
                ApplyToSiblings(context, tree, tree.Records[i].Start, tree.Records[i].End, arguments, output);
            else
                ApplyBest(chain, context.WithFocus(new Node(tree, i), position, size), arguments, output);
        }

        static bool HasRoom(in Context context) => DeepStack.HasRoom(context.Run.Limits, context.Depth);
    }

    private void ApplyToFocus(in Context focus, ParameterValues? arguments, OutputBuilder output) =>
        ApplyBest(Table.ChainFor(focus.Value.Only), focus, arguments, output);

    private void ApplyBest(
        ReadOnlySpan<Rule> chain, in Context focus, ParameterValues? arguments, OutputBuilder output) =>
        RunFirst(FromBest(chain, focus), focus, arguments, output);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RunFirst(ReadOnlySpan<Rule> rules, in Context focus, ParameterValues? arguments, OutputBuilder output)
    {
        if (_checks is null)
            Run(rules.IsEmpty ? null : rules[0], focus, arguments, output);
        else
            RunChecked(_checks, rules, focus, arguments, output);
    }

    private void Run(Rule? rule, in Context focus, ParameterValues? arguments, OutputBuilder output)
    {
        if (rule is null)
            BuiltInRules.Apply(this, focus, arguments, output);
        else if (rule.IsAskedFor)
            ApplyAsCurrent(rule, focus, arguments, output);
        else
            rule.Template.Apply(focus, arguments, output);
    }

    private void RunChecked(
        ModeChecks checks, ReadOnlySpan<Rule> rules, in Context focus, ParameterValues? arguments, OutputBuilder output)
    {
        checks.CheckChoice(rules, focus);
        Rule? best = rules.IsEmpty ? null : rules[0];
        if (!checks.CoercesResultOf(best))
        {
            Run(best, focus, arguments, output);
            return;
        }
        if (checks.RelayFor(focus.Value.Only, output) is { } relay)
        {
            Run(best, focus, arguments, relay.Start());
            relay.Finish();
            return;
        }

        ItemList items = ItemList.Rent();
        OutputBuilder sequence = OutputBuilder.ForItems(items);
        Run(best, focus, arguments, sequence);
        sequence.Finish();
        checks.Coerce(items.Finish(), best).Feed(output);
    }
}

internal static class ModeLinking
{
    /// <summary>What a reference to a mode is bound to.</summary>
    public static Mode Link(this Linkage linkage, ModeComponent mode) =>
        linkage.Link(mode, (it, owner) => new Mode(it, owner));
}
