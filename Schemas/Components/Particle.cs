namespace Xslt.Schemas.Components;

/// <summary>What a particle repeats: an element declaration, a wildcard or a model group.</summary>
internal abstract class Term;

internal enum Compositor
{
    Sequence,
    Choice,
    All,
}

/// <summary>A model group (XSD 1.1 part 1 §3.8). The particles of an all-group are never groups.</summary>
internal sealed class ModelGroup(Compositor compositor, Particle[] particles) : Term
{
    public Compositor Compositor { get; } = compositor;

    public Particle[] Particles { get; } = particles;

    public bool IsEmptiable { get; } = compositor == Compositor.Choice
        ? Array.Exists(particles, particle => particle.IsEmptiable)
        : Array.TrueForAll(particles, particle => particle.IsEmptiable);
}

/// <summary>A term, and how often it occurs (§3.9).</summary>
internal sealed class Particle(Term term, long min, long max)
{
    public const long Unbounded = long.MaxValue;

    public static Particle Empty { get; } = new(new ModelGroup(Compositor.Sequence, []), 1, 1);

    public Term Term { get; } = term;

    public long Min { get; } = min;

    public long Max { get; } = max;

    public Location? Location { get; init; }

    public bool IsEmptiable => Min == 0 || Term is ModelGroup { IsEmptiable: true };

    public bool IsAll => Term is ModelGroup { Compositor: Compositor.All };
}
