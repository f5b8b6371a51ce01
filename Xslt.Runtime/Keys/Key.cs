using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using XPath.Core.Evaluation.Values;
using XPath.Core.Model.Atomic;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Linking;

namespace Xslt.Runtime.Keys;

/// <summary>
/// Looks nodes up by key. A run builds a hash index of a tree when it first looks in it. Where the host holds
/// the tree, later runs use the same index if <see cref="KeyPurity"/> allows.
/// </summary>
internal sealed class Key(KeyComponent component, Linkage linkage)
{
    private readonly Definition[] _definitions =
    [
        .. component.Definitions
            .Select(key => new Definition(new(key.Pattern, linkage), key.Reach, new(key.Use, linkage))),
    ];

    private readonly bool _isPure = KeyPurity.Holds(component);

    /// <summary>Whether each value stands for itself in the index, and a node or a string for its text.</summary>
    public bool IsPlain { get; } = component.Collation.IsCodepoint && !component.IsComposite;

    /// <summary>The nodes of a tree that have any of some values, in document order.</summary>
    public Sequence Find(XsltRun run, Tree tree, Sequence values)
    {
        Dictionary<Item, Sequence> index = IndexOf(run, tree);
        Sequence found = default;
        if (IsPlainText(values))
        {
            index.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(values.Only.Text, out found);
            return found;
        }

        Sequence keys = KeysOf(values, run);
        if (keys.IsSingle)
            return index.GetValueOrDefault(keys.Only);

        ItemList nodes = ItemList.Rent();
        foreach (Item key in keys)
            nodes.AddRange(index.GetValueOrDefault(key));
        return DocumentOrder.Sort(nodes.Finish());
    }

    /// <summary>The nodes of a tree for each key, as <see cref="AtomicComparer.KeyOf"/> gives it.</summary>
    public Dictionary<Item, Sequence> IndexOf(XsltRun run, Tree tree)
    {
        var state = run.StateOf<State>(this, tree);
        if (state.Index is not null)
            return state.Index;
        if (state.IsBuilding)
            throw ErrorCode.XTDE0640.Error($"The key {component.Name} depends on itself", component.Location);

        state.IsBuilding = true;
        try
        {
            return state.Index = tree is { Details.Shared: { } shared, Annotations: null } && _isPure
                ? Recall(run, tree, shared)
                : Build(run, tree);
        }
        finally
        {
            state.IsBuilding = false;
        }
    }

    private static void Append(ref Sequence nodes, Node node)
    {
        if (nodes.IsEmpty || !nodes[nodes.Count - 1].IsSame(node))
            nodes = nodes.Concat(node);
    }

    private Dictionary<Item, Sequence> Recall(XsltRun run, Tree tree, ConditionalWeakTable<object, object> shared) =>
        (Dictionary<Item, Sequence>)shared.GetValue(this, _ => Build(run, tree));

    private bool IsPlainText(Sequence values) => IsPlain && (values.Only.IsUntypedNode || values.Only.IsStringLike);

    private Dictionary<Item, Sequence> Build(XsltRun run, Tree tree)
    {
        StackGuard.Check();
        var index = new Dictionary<Item, Sequence>(AtomicEquality.Instance);
        Context context = Context.Start(run.Detached);

        // Namespace nodes are made on demand, so they are looked at only for a pattern that is about them.
        bool hasNamespaces = Array.Exists(
            _definitions, key => key.Reach.Has(NodeKind.Namespace) && !key.Reach.Has(NodeKind.Document));
        for (int i = 0; i < tree.Count; i++)
        {
            Add(index, context, new Node(tree, i));
            if (!hasNamespaces)
                continue;
            foreach (Node binding in new Node(tree, i).Along(Axis.Namespace))
                Add(index, context, binding);
        }

        return index;
    }

    private void Add(Dictionary<Item, Sequence> index, in Context context, Node node)
    {
        foreach (Definition key in _definitions)
        {
            if (key.Reach.Admits(node.Code) && (key.Reach.IsExact || key.Pattern.Test(context.WithFocus(node))))
                Add(index, key.Use.Evaluate(context.WithFocus(node)), node, context.Run);
        }
    }

    private void Add(Dictionary<Item, Sequence> index, Sequence values, Node node, Run run)
    {
        RunGuard.Check();
        if (IsPlainText(values))
        {
            Dictionary<Item, Sequence>.AlternateLookup<ReadOnlySpan<char>> byText =
                index.GetAlternateLookup<ReadOnlySpan<char>>();
            Append(ref CollectionsMarshal.GetValueRefOrAddDefault(byText, values.Only.Text, out _), node);
            return;
        }

        foreach (Item key in KeysOf(values, run))
        {
            // Before 4.0 keys were compared with eq, under which NaN equals nothing.
            if (!(key.IsNaN && component.KeepsEarlierResults))
                Append(ref CollectionsMarshal.GetValueRefOrAddDefault(index, key, out _), node);
        }
    }

    private Sequence KeysOf(Sequence values, Run run)
    {
        ItemList keys = ItemList.Rent();
        foreach (Item value in Atomization.Atomize(values))
        {
            Item key = component.ComparesStrings ? value.StringValue : value;
            if (key.IsStringLike || component.KeepsEarlierResults)
                key = new AtomicComparer(component.Collation, run.TimezoneFor(key), promotesToDouble: true).KeyOf(key);
            keys.Add(key);
        }

        return component.IsComposite ? CompositeKey.Of(keys.Finish()) : keys.Finish();
    }

    private sealed record Definition(LinkedBody Pattern, PatternReach Reach, LinkedBody Use);

    private sealed class State
    {
        public Dictionary<Item, Sequence>? Index { get; set; }

        public bool IsBuilding { get; set; }
    }
}

internal static class KeyLinking
{
    /// <summary>What a reference to a key is bound to.</summary>
    public static Key Link(this Linkage linkage, KeyComponent key) =>
        linkage.Link(key, (it, owner) => new Key(it, owner));
}
