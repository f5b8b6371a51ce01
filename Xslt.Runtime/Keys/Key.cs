using System.Runtime.InteropServices;
using XPath.Core.Evaluation.Operators;
using XPath.Core.Model.Atomic;
using XPath.Core.Text.Collations;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Patterns;

namespace Xslt.Runtime.Keys;

/// <summary>One <c>xsl:key</c> declaration: which nodes it indexes, and by what.</summary>
internal sealed record KeyDefinition(Body Pattern, PatternReach Reach, Body Use);

/// <summary>All the <c>xsl:key</c> declarations with one name (XSLT 4.0 §20.2.1).</summary>
internal sealed class KeyComponent(QName name, Location? location) : Component<Key>(name, location)
{
    public List<KeyDefinition> Definitions { get; } = [];

    public required Collation Collation { get; init; }

    public bool IsComposite { get; init; }

    /// <summary>Whether every value is compared as a string, as in XSLT 1.0.</summary>
    public bool ComparesStrings { get; init; }

    /// <summary>Whether numbers and dates are compared as XSLT 3.0 did, and not as the keys of a map are.</summary>
    public bool KeepsEarlierResults { get; init; }

    public override Key Link(Linkage linkage) => new(this, linkage);
}

/// <summary>Looks nodes up by key. A run builds a hash index of a tree when it first looks in it.</summary>
internal sealed class Key(KeyComponent component, Linkage linkage)
{
    private readonly (LinkedBody Pattern, PatternReach Reach, LinkedBody Use)[] _definitions =
        [.. component.Definitions.Select(key => (new LinkedBody(key.Pattern, linkage), key.Reach, new LinkedBody(key.Use, linkage)))];

    private readonly bool _isPlainText = component.Collation.IsCodepoint && !component.IsComposite;

    /// <summary>The nodes of a tree that have any of some values, in document order. Nodes stand for their text.</summary>
    public Sequence Find(XsltRun run, Tree tree, Sequence values)
    {
        Dictionary<Item, Sequence> index = IndexOf(run, tree);
        if (_isPlainText && (values.Only.IsNode || values.Only.IsStringLike))
            return index.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(values.Only.Text, out Sequence nodes) ? nodes : default;
        Sequence found = default;
        foreach (Item key in KeysOf(values, run))
            found = found.Concat(index.GetValueOrDefault(key));
        return DocumentOrder.Sort(found);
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
            return state.Index = Build(run, tree);
        }
        finally
        {
            state.IsBuilding = false;
        }
    }

    private Dictionary<Item, Sequence> Build(XsltRun run, Tree tree)
    {
        var index = new Dictionary<Item, Sequence>(AtomicEquality.Instance);
        Context context = Context.Start(run.Detached);
        bool hasNamespaces = Array.Exists(_definitions, key => key.Reach.NodeKinds == PatternReach.BitOf(NodeKind.Namespace));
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
        foreach (ref readonly (LinkedBody Pattern, PatternReach Reach, LinkedBody Use) key in _definitions.AsSpan())
        {
            if (!key.Reach.Admits(node.Code) || !(key.Reach.IsExact || key.Pattern.Test(context.WithFocus(node))))
                continue;
            foreach (Item value in KeysOf(key.Use.Evaluate(context.WithFocus(node)), context.Run))
            {
                ref Sequence nodes = ref CollectionsMarshal.GetValueRefOrAddDefault(index, value, out _);
                if (!(value.IsNaN && component.KeepsEarlierResults) && (nodes.IsEmpty || !nodes[nodes.Count - 1].IsSame(node)))
                    nodes = nodes.Concat(node);
            }
        }
    }

    private Sequence KeysOf(Sequence values, Run run)
    {
        ItemList keys = ItemList.Rent();
        foreach (Item value in Atomization.Atomize(values))
        {
            var comparer = new AtomicComparer(component.Collation, run.TimezoneFor(value), component.KeepsEarlierResults);
            Item key = component.ComparesStrings ? value.StringValue : value;
            keys.Add(key.IsStringLike || component.KeepsEarlierResults ? comparer.KeyOf(key) : key);
        }
        return component.IsComposite ? CompositeKey.Of(keys.Finish()) : keys.Finish();
    }

    private sealed class State
    {
        public Dictionary<Item, Sequence>? Index { get; set; }

        public bool IsBuilding { get; set; }
    }
}
