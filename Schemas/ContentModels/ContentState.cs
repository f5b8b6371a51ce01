using System.Runtime.CompilerServices;
using Xslt.Schemas.Components;

namespace Xslt.Schemas.ContentModels;

/// <summary>What a child leads to: the next state, and the declaration or wildcard that it is attributed to.</summary>
internal sealed record Transition(QName Name, ContentState Target, Term Term)
{
    public int Fingerprint { get; } = Name.Fingerprint;

    public ElementDeclaration? Declaration { get; } = Term as ElementDeclaration;
}

/// <summary>How far the children of an element have come in a <see cref="ContentModel"/>. States are values.</summary>
internal abstract class ContentState(ContentModel model, bool isFinal)
{
    private static readonly Transition?[] NoTransitions = [null];

    /// <summary>A hash table by fingerprint that is at most half full. It is read without a lock.</summary>
    private Transition?[] _known = NoTransitions;
    private int _count;

    public ContentModel Model { get; } = model;

    /// <summary>Whether the content may end here.</summary>
    public bool IsFinal { get; } = isFinal;

    public bool IsShared { get; set; }

    /// <summary>What it costs to keep. Null if it is unlikely to be reached again.</summary>
    public abstract int? Weight { get; }

    /// <summary>Null if a child of this name cannot come next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Transition? Next(QName name)
    {
        Transition?[] known = _known;
        int mask = known.Length - 1;
        for (int i = name.Fingerprint & mask; known[i] is { } transition; i = (i + 1) & mask)
        {
            if (transition.Fingerprint == name.Fingerprint)
                return transition;
        }
        return Learn(name);
    }

    /// <summary>As <see cref="Next"/>, but nothing is looked up or kept.</summary>
    public abstract Transition? Step(QName name);

    /// <summary>The declarations and wildcards that can take the next child, without substitutes.</summary>
    public IEnumerable<Term> Expected() => OpenLeaves().Select(leaf => leaf.Particle.Term).Concat(OpenWildcards());

    /// <summary>Those of <see cref="Expected"/> that cannot simply be left out.</summary>
    public IEnumerable<Term> Needed() => OpenLeaves().Where(IsNeeded).Select(leaf => leaf.Particle.Term);

    /// <summary>The leaves that can take the next child.</summary>
    public abstract IEnumerable<ParticleNode> OpenLeaves();

    /// <summary>Whether one of the <see cref="OpenLeaves"/> brings the end of the content nearer.</summary>
    public abstract bool IsNeeded(ParticleNode leaf);

    /// <summary>
    /// The state after a child that could not come here. What follows may go on as if the child were not there, or as if
    /// it, or the one that was probably meant, were in its place.
    /// </summary>
    public abstract ContentState Recover(QName name);

    protected virtual IEnumerable<Term> OpenWildcards() => [];

    private static void Insert(Transition?[] table, Transition transition)
    {
        int i = transition.Fingerprint & (table.Length - 1);
        while (table[i] is not null)
            i = (i + 1) & (table.Length - 1);
        Volatile.Write(ref table[i], transition);
    }

    private Transition? Learn(QName name)
    {
        RunGuard.Check();
        if (Step(name) is not { } step)
            return null;
        Transition transition = step with { Target = Model.Share(step.Target) };
        if (IsShared && transition.Target.IsShared && Model.TryReserve(1))
            Keep(transition);
        return transition;
    }

    private void Keep(Transition transition)
    {
        lock (Model)
        {
            Transition?[] table = _known;
            if (2 * ++_count > table.Length)
            {
                table = new Transition?[4 * table.Length];
                foreach (Transition? old in _known)
                {
                    if (old is not null)
                        Insert(table, old);
                }
            }
            Insert(table, transition);
            Volatile.Write(ref _known, table);
        }
    }
}
