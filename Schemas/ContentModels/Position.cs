using Xslt.Schemas.Components;

namespace Xslt.Schemas.ContentModels;

/// <summary>How many more times a particle must and may occur, after the occurrence that is under way.</summary>
internal readonly record struct Remaining(long Least, long Most)
{
    public Remaining AfterOne => new(Math.Max(Least - 1, 0), Most == Particle.Unbounded ? Most : Most - 1);

    public bool Contains(Remaining other) => Least <= other.Least && Most >= other.Most;

    /// <summary>Whether the two ranges together leave no gap.</summary>
    public bool Touches(Remaining other) => Least - 1 <= other.Most && other.Least - 1 <= Most;
}

/// <summary>
/// One way to have read the children so far: the leaf that took the last, and what its counters allow.
/// </summary>
internal sealed class Position : IEquatable<Position>
{
    /// <summary>A state with more repeats behind it than this is not shared.</summary>
    private const int HighestSharedCount = 64;

    /// <summary>For each counted node from the root to the leaf.</summary>
    private readonly Remaining[] _counters;

    /// <summary>The depth of the innermost node around the leaf that cannot end here, or -1.</summary>
    private readonly int _openDepth;

    private Position(ParticleNode? leaf, Remaining[] counters)
    {
        (Leaf, _counters) = (leaf, counters);
        ParticleNode? node = leaf;
        while (node is not null && node.Depth >= leaf!.LastDepth && !(node.IsCounted && CounterOf(node).Least > 0))
            node = node.Parent;
        _openDepth = node?.Depth ?? -1;
    }

    public static Position Start { get; } = new(null, []);

    /// <summary>Null before the first child.</summary>
    public ParticleNode? Leaf { get; }

    public bool HasHighCount
    {
        get
        {
            for (ParticleNode? node = Leaf; node is { Counters: > 0 }; node = node.Parent)
            {
                if (node.IsCounted
                    && Math.Max(node.Min - CounterOf(node).Least, node.Max - CounterOf(node).Most) > HighestSharedCount)
                    return true;
            }
            return false;
        }
    }

    /// <summary>The position at a leaf, however it was reached, from which no repeat is required.</summary>
    public static Position Anywhere(ParticleNode leaf) =>
        new(leaf, Array.ConvertAll(Start.Enter(leaf, null)._counters, counter => counter with { Least = 0 }));

    public bool IsFinalIn(ContentModel model) => Leaf is null ? model.Root.Min == 0 : _openDepth < 0;

    /// <summary>Whether a leaf that can come next is neither optional nor a repeat beyond the required ones.</summary>
    public bool Needs(ParticleNode next)
    {
        ParticleNode? node = next;
        while (node is { Min: > 0 } && node.Depth > _openDepth)
            node = node.Parent;
        bool isRepeat = next.Order <= Leaf?.Order;
        return (node?.Depth ?? -1) <= _openDepth && (!isRepeat || Array.Exists(_counters, counter => counter.Least > 0));
    }

    /// <summary>Adds each position that comes of letting a leaf take the next child.</summary>
    public void MoveTo(ParticleNode next, List<Position> found)
    {
        if (Leaf is null)
        {
            if (next.FirstDepth == 0)
                found.Add(Enter(next, null));
            return;
        }

        (ParticleNode common, ParticleNode other, ParticleNode from, ParticleNode to) = (Leaf, next, Leaf, next);
        while (common != other)
        {
            if (common.Depth >= other.Depth)
                (from, common) = (common, common.Parent!);
            else
                (to, other) = (other, other.Parent!);
        }

        // Either on to a later particle of the sequence that holds both, past none that is required…
        if (common.IsSequence && from.Order < to.Order && from.Depth > _openDepth && next.FirstDepth <= to.Depth
            && to.RequiredBefore == from.RequiredBefore + (from.Min > 0 ? 1 : 0))
            found.Add(Enter(next, common));

        // …or once more through a particle that can end with the one leaf and start with the other.
        int outermost = Math.Max(Math.Max(Leaf.LastDepth, next.FirstDepth), _openDepth);
        for (ParticleNode? node = common; node?.Depth >= outermost; node = node.Parent)
        {
            if (node.IsCounted ? CounterOf(node).Most > 0 : node.Max > 1)
                found.Add(Enter(next, node, repeats: true));
        }
    }

    /// <summary>
    /// One position that allows just what this one and another do, or null if there is none. Nested repeats can count
    /// the same children in very many ways, and this keeps the positions few.
    /// </summary>
    public Position? MergedWith(Position other)
    {
        if (Leaf != other.Leaf)
            return null;
        (bool contains, bool isContained, int differences, int last) = (true, true, 0, 0);
        for (int i = 0; i < _counters.Length; i++)
        {
            contains &= _counters[i].Contains(other._counters[i]);
            isContained &= other._counters[i].Contains(_counters[i]);
            if (_counters[i] != other._counters[i])
                (differences, last) = (differences + 1, i);
        }

        if (contains || isContained)
            return contains ? this : other;
        (Remaining own, Remaining theirs) = (_counters[last], other._counters[last]);
        if (differences > 1 || !own.Touches(theirs))
            return null;
        Remaining[] merged = [.. _counters];
        merged[last] = new(Math.Min(own.Least, theirs.Least), Math.Max(own.Most, theirs.Most));
        return new(Leaf, merged);
    }

    public bool Equals(Position? other) => Leaf == other?.Leaf && _counters.AsSpan().SequenceEqual(other?._counters);

    public override bool Equals(object? obj) => Equals(obj as Position);

    public override int GetHashCode()
    {
        int hash = Leaf?.Order ?? -1;
        foreach (Remaining counter in _counters)
            hash = HashCode.Combine(hash, counter.Least, counter.Most);
        return hash;
    }

    private Remaining CounterOf(ParticleNode node) => _counters[node.Counters - 1];

    /// <summary>The position at a leaf below a node that stays open. The counters between them start afresh.</summary>
    private Position Enter(ParticleNode leaf, ParticleNode? kept, bool repeats = false)
    {
        Remaining[] counters = leaf.Counters == 0 ? [] : new Remaining[leaf.Counters];
        Array.Copy(_counters, counters, kept?.Counters ?? 0);
        if (repeats && kept!.IsCounted)
            counters[kept.Counters - 1] = CounterOf(kept).AfterOne;
        for (ParticleNode? node = leaf; node != kept; node = node.Parent)
        {
            if (node!.IsCounted)
                counters[node.Counters - 1] = new Remaining(node.Min, node.Max).AfterOne;
        }
        return new(leaf, counters);
    }
}
