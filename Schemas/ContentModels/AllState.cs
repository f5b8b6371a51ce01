using System.Runtime.InteropServices;
using Xslt.Schemas.Components;

namespace Xslt.Schemas.ContentModels;

/// <summary>A state in an all-group: how often each of its particles has occurred, as far as that matters.</summary>
internal sealed class AllState(ContentModel model, long[] counts) : ContentState(model, CanEnd(model, counts))
{
    private const int MostSharedParticles = 1000;

    private readonly long[] _counts = counts;

    public override int? Weight => _counts.Length > MostSharedParticles ? null : 1 + (_counts.Length / 16);

    public override Transition? Step(QName name)
    {
        if (Model.CandidatesFor(name).Find(candidate => HasRoom(candidate.Leaf)) is not var (leaf, term))
            return null;
        long[] counts = [.. _counts];
        if (leaf.Max != Particle.Unbounded || counts[leaf.Order] < Math.Max(leaf.Min, 1))
            counts[leaf.Order]++;
        return new Transition(name, new AllState(Model, counts), term);
    }

    public override IEnumerable<ParticleNode> OpenLeaves() => Model.Leaves.Where(HasRoom);

    public override bool IsNeeded(ParticleNode leaf) => _counts[leaf.Order] < leaf.Min;

    public override ContentState Recover(QName name) => Next(name)?.Target ?? this;

    public override bool Equals(object? obj) => obj is AllState other && _counts.AsSpan().SequenceEqual(other._counts);

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(_counts.AsSpan()));
        return hash.ToHashCode();
    }

    private static bool CanEnd(ContentModel model, long[] counts) =>
        (model.Root.Min == 0 && !counts.AsSpan().ContainsAnyExcept(0))
        || model.Leaves.TrueForAll(leaf => counts[leaf.Order] >= leaf.Min);

    private bool HasRoom(ParticleNode leaf) => _counts[leaf.Order] < leaf.Max;
}
