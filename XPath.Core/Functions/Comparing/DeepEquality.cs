using XPath.Core.Evaluation.Values;
using XPath.Core.Model.Atomic;
using XPath.Core.Model.Collections;
using XPath.Core.Output;
using XPath.Core.Trees;

namespace XPath.Core.Functions.Comparing;

/// <summary>
/// The comparison of <c>fn:deep-equal</c> (F&amp;O 4.0 §2.2.4), whose options are the properties. Comparing two items
/// puts the pairs of their parts on a stack, so depth costs no recursion unless order is to be ignored.
/// </summary>
internal sealed class DeepEquality(AtomicComparer comparer)
{
    public bool BaseUri { get; init; }

    public bool IdProperty { get; init; }

    public bool IdrefsProperty { get; init; }

    public bool IgnoreEmptyEntries { get; init; }

    public bool InScopeNamespaces { get; init; }

    public FunctionItem? ItemsEqual { get; init; }

    public bool MapOrder { get; init; }

    public bool NamespacePrefixes { get; init; }

    public bool Timezones { get; init; }

    public bool TypeAnnotations { get; init; }

    public bool NilledProperty { get; init; }

    public bool TypeVariety { get; init; } = true;

    public bool TypedValues { get; init; } = true;

    public QName[] UnorderedElements { get; init; } = [];

    public SignificantChildren Children { get; init; }

    /// <summary>What is done to strings before they are compared, if anything.</summary>
    public Func<string, string>? Normalize { get; init; }

    /// <summary>Is told of the values that were found to differ.</summary>
    public Action<Sequence, Sequence>? OnDifference { get; init; }

    public bool AreEqual(Sequence left, Sequence right)
    {
        if (left.Count != right.Count)
            return Differ(left, right);
        ItemList pending = ItemList.Rent();
        bool areEqual = true;
        for (long i = 0; areEqual && i < left.Count; i++)
        {
            areEqual = Compare(left[i], right[i], pending);
            while (areEqual && pending.Count > 0)
            {
                (Item a, Item b) = (pending[^2], pending[^1]);
                pending.Truncate(pending.Count - 2);
                areEqual = Compare(a, b, pending);
            }
        }
        pending.Return();
        return areEqual;
    }

    /// <summary>Whether some permutation of one sequence equals the other.</summary>
    public bool AreEqualInAnyOrder(Sequence left, Sequence right)
    {
        RunGuard.Descend();
        if (left.Count != right.Count)
            return Differ(left, right);
        Dictionary<Item, LinkedList<Item>> unmatched = new(AtomicEquality.Instance);
        foreach (Item item in right)
        {
            Item key = RoughKeyOf(item);
            if (!unmatched.TryGetValue(key, out LinkedList<Item>? alike))
                unmatched[key] = alike = [];
            alike.AddLast(item);
        }
        foreach (Item item in left)
        {
            LinkedListNode<Item>? candidate = unmatched.GetValueOrDefault(RoughKeyOf(item))?.First;
            while (candidate is not null && !AreEqual(item, candidate.Value))
                candidate = candidate.Next;
            if (candidate is null)
                return Differ(item, Sequence.Empty);
            candidate.List!.Remove(candidate);
        }
        return true;
    }

    /// <summary>
    /// Something that equal items have in common, so that an item is not tried against all the others.
    /// </summary>
    private Item RoughKeyOf(Item item)
    {
        if (ItemsEqual is not null)
            return 0;
        if (item.IsNode)
            return item.AsNode.Code;
        return item.IsAtomic && Normalize is null ? comparer.KeyOf(item) : 0;
    }

    private bool Differ(Sequence left, Sequence right)
    {
        OnDifference?.Invoke(left, right);
        return false;
    }

    /// <summary>False if two sequences differ in length. Otherwise their items are left to be compared.</summary>
    private static bool Defer(Sequence left, Sequence right, ItemList pending)
    {
        if (left.Count != right.Count)
            return false;
        for (long i = left.Count - 1; i >= 0; i--)
        {
            pending.Add(left[i]);
            pending.Add(right[i]);
        }
        return true;
    }

    private bool Compare(Item left, Item right, ItemList pending)
    {
        if (ItemsEqual?.Call(left, right) is { IsEmpty: false } verdict)
            return verdict.Only.AsBoolean || Differ(left, right);
        bool mayBeEqual = left.IsAtomic && right.IsAtomic
            ? CompareAtomic(left, right)
            : left.Kind == right.Kind && left.Kind switch
            {
                _ when ItemsEqual is null && left.IsSame(right) => true,
                ItemKind.Node => CompareNodes(left.AsNode, right.AsNode, pending),
                ItemKind.JNode => Defer(left.AsJNode.Value, right.AsJNode.Value, pending),
                ItemKind.Map => CompareMaps(Significant(left.AsMap), Significant(right.AsMap), pending),
                ItemKind.Array => CompareArrays(left.AsArray, right.AsArray, pending),
                _ => left.AsFunction.Identity.Equals(right.AsFunction.Identity),
            };
        return mayBeEqual || Differ(left, right);
    }

    private bool CompareAtomic(Item left, Item right)
    {
        if (TypeAnnotations && left.Type.Name != right.Type.Name)
            return false;
        if (left.IsStringLike && right.IsStringLike)
            return CompareStrings(left.AsText, right.AsText);
        return comparer.AreEqual(left, right) && left.Kind switch
        {
            ItemKind.QName => CompareNames(left.AsQName, right.AsQName),
            ItemKind.DateTime => !Timezones || left.AsDateTime.Timezone == right.AsDateTime.Timezone,
            _ => true,
        };
    }

    private bool CompareStrings(ReadOnlySpan<char> left, ReadOnlySpan<char> right) => Normalize is null
        ? comparer.Collation.AreEqual(left, right)
        : comparer.Collation.AreEqual(Normalize(left.ToString()), Normalize(right.ToString()));

    private bool CompareNames(QName? left, QName? right) =>
        left == right && (!NamespacePrefixes || left?.Prefix == right?.Prefix);

    private MapItem Significant(MapItem map)
    {
        if (!IgnoreEmptyEntries)
            return map;
        var kept = new MapBuilder(map.Count);
        foreach ((Item key, Sequence value) in map)
        {
            if (!value.IsEmpty)
                kept.Set(key, value);
        }
        return kept.Build();
    }

    private bool CompareMaps(MapItem left, MapItem right, ItemList pending)
    {
        if (left.Count != right.Count)
            return false;
        int previous = -1;
        foreach ((Item key, Sequence value) in left)
        {
            int slot = right.SlotOf(key);
            if (slot < 0 || (MapOrder && slot < previous) || !Defer(value, right.EntryAt(slot).Value, pending))
                return false;
            previous = slot;
        }
        return true;
    }

    private static bool CompareArrays(ArrayItem left, ArrayItem right, ItemList pending)
    {
        bool mayBeEqual = left.Count == right.Count;
        for (int i = left.Count - 1; mayBeEqual && i >= 0; i--)
            mayBeEqual = Defer(left[i], right[i], pending);
        return mayBeEqual;
    }

    private bool CompareNodes(Node left, Node right, ItemList pending)
    {
        if (left.Kind != right.Kind || !CompareNames(left.Name, right.Name))
            return false;
        if (BaseUri && left.BaseUri != right.BaseUri)
            return false;
        bool isTyped = left.Annotation is not null || right.Annotation is not null;
        if (isTyped && !CompareTypes(left, right))
            return false;
        return left.Kind switch
        {
            NodeKind.Document => CompareChildren(left, right, pending),
            NodeKind.Element => (!InScopeNamespaces || CompareScopes(left.Scope, right.Scope))
                && (isTyped ? CompareTyped(left, right, pending) : CompareChildren(left, right, pending))
                && CompareAttributes(left, right, pending),
            NodeKind.Attribute => (!IdProperty || Agree(left, right, AttributeType.Id))
                && (!IdrefsProperty || Agree(left, right, AttributeType.IdRefs))
                && (isTyped ? CompareTyped(left, right, pending) : CompareStrings(left.Text, right.Text)),
            NodeKind.Namespace => left.Text.SequenceEqual(right.Text),
            _ => CompareStrings(left.Text, right.Text),
        };
    }

    private bool CompareTypes(Node left, Node right) =>
        (!TypeAnnotations || left.Type.Name == right.Type.Name)
        && (!NilledProperty || left.IsNilled == right.IsNilled)
        && (!IdProperty || Agree(left, right, AttributeType.Id))
        && (!IdrefsProperty || Agree(left, right, AttributeType.IdRefs))
        && (!TypeVariety || left.Type.HasSimpleContent == right.Type.HasSimpleContent);

    /// <summary>The content of two elements or attributes, at least one of which has an annotation.</summary>
    private bool CompareTyped(Node left, Node right, ItemList pending)
    {
        if (!left.Type.HasSimpleContent || !right.Type.HasSimpleContent)
            return CompareChildren(left, right, pending);
        if (TypedValues && left.Annotation is not null && right.Annotation is not null)
            return Defer(left.TypedValue, right.TypedValue, pending);
        return CompareStrings(left.Text, right.Text);
    }

    private static bool Agree(Node left, Node right, AttributeType type) =>
        (left.AttributeType == type) == (right.AttributeType == type);

    private static bool CompareScopes(NamespaceScope left, NamespaceScope right) =>
        left.Bindings.Length == right.Bindings.Length && left.With(right.Bindings) == left;

    private static bool CompareAttributes(Node left, Node right, ItemList pending)
    {
        const int ManyAttributes = 64;
        int unmatched = 0;
        foreach (Node _ in right.Attributes)
            unmatched++;
        Dictionary<QName, Node>? byName = unmatched > ManyAttributes ? AttributesOf(right) : null;
        foreach (Node attribute in left.Attributes)
        {
            Node twin = byName?.GetValueOrDefault(attribute.Name!) ?? right.Attribute(attribute.Name!);
            if (!Defer(attribute, twin, pending))
                return false;
            unmatched--;
        }
        return unmatched == 0;
    }

    private static Dictionary<QName, Node> AttributesOf(Node element)
    {
        Dictionary<QName, Node> attributes = [];
        foreach (Node attribute in element.Attributes)
            attributes[attribute.Name!] = attribute;
        return attributes;
    }

    private bool CompareChildren(Node left, Node right, ItemList pending) =>
        Array.IndexOf(UnorderedElements, left.Name) >= 0
            ? AreEqualInAnyOrder(Children.Of(left), Children.Of(right))
            : Defer(Children.Of(left), Children.Of(right), pending);
}
