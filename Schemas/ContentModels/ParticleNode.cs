using Xslt.Schemas.Components;

namespace Xslt.Schemas.ContentModels;

/// <summary>
/// A particle at its place in one content model: a group that is referred to twice has two nodes. A <i>leaf</i> is the
/// node of an element or a wildcard. What a node knows lets the automaton tell in a few steps whether one leaf can follow
/// another, so no sets of followers are stored, which would be quadratic.
/// </summary>
internal sealed class ParticleNode
{
    /// <summary>Groups that each refer twice to the next one double the nodes each time.</summary>
    private const int MostNodes = 2_000_000;

    private ParticleNode(Particle particle, ParticleNode? parent, int requiredBefore, bool hasRequiredAfter, Tally tally)
    {
        RunGuard.Descend();
        if (++tally.Nodes > MostNodes)
            throw ErrorCode.LimitExceeded.Error(
                $"A content model has more than {MostNodes} particles", particle.Location);
        (Particle, Parent, RequiredBefore) = (particle, parent, requiredBefore);
        (Order, Depth) = (tally.Leaves.Count, parent is null ? 0 : parent.Depth + 1);
        FirstDepth = parent is not null && requiredBefore == 0 ? parent.FirstDepth : Depth;
        LastDepth = parent is not null && !hasRequiredAfter ? parent.LastDepth : Depth;
        Min = particle.IsEmptiable ? 0 : particle.Min;
        IsCounted = Min > 1 || particle.Max is > 1 and < Particle.Unbounded;
        Counters = (parent?.Counters ?? 0) + (IsCounted ? 1 : 0);
        if (particle.Term is ModelGroup group)
            Children = ChildrenOf(group, tally);
        else
            tally.Leaves.Add(this);
    }

    public Particle Particle { get; }

    public ParticleNode? Parent { get; }

    public ParticleNode[] Children { get; } = [];

    public int Depth { get; }

    /// <summary>The number of leaves before it.</summary>
    public int Order { get; }

    /// <summary>Zero also where the term can be empty, as the repeats that it needs can then be empty ones.</summary>
    public long Min { get; }

    public long Max => Particle.Max;

    /// <summary>In a sequence, how many earlier siblings cannot be left out. Otherwise zero.</summary>
    public int RequiredBefore { get; }

    /// <summary>The depth of the outermost node that can start with this one.</summary>
    public int FirstDepth { get; }

    /// <summary>The depth of the outermost node that can end with this one.</summary>
    public int LastDepth { get; }

    /// <summary>Whether its repeats must be counted, as those of <c>?</c>, <c>*</c> and <c>+</c> need not be.</summary>
    public bool IsCounted { get; }

    /// <summary>How many of it and its ancestors are counted.</summary>
    public int Counters { get; }

    public bool IsSequence => Particle.Term is ModelGroup { Compositor: Compositor.Sequence };

    /// <summary>Makes the tree for a particle, and adds its leaves to a list.</summary>
    public static ParticleNode Of(Particle particle, List<ParticleNode> leaves) =>
        new(particle, null, 0, false, new Tally(leaves));

    private ParticleNode[] ChildrenOf(ModelGroup group, Tally tally)
    {
        var children = new ParticleNode[group.Particles.Length];
        int lastRequired = IsSequence ? Array.FindLastIndex(group.Particles, particle => !particle.IsEmptiable) : -1;
        for (int i = 0, required = 0; i < children.Length; i++)
        {
            children[i] = new ParticleNode(group.Particles[i], this, required, i < lastRequired, tally);
            required += IsSequence && children[i].Min > 0 ? 1 : 0;
        }
        return children;
    }

    private sealed class Tally(List<ParticleNode> leaves)
    {
        public List<ParticleNode> Leaves { get; } = leaves;

        public int Nodes { get; set; }
    }
}
