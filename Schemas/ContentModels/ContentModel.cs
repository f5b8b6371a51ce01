using System.Collections.Concurrent;
using Xslt.Schemas.Components;

namespace Xslt.Schemas.ContentModels;

/// <summary>A leaf that takes elements of some name, and the declaration or wildcard that they get from it.</summary>
internal sealed record Candidate(ParticleNode Leaf, Term Term)
{
    public bool IsSubstitute => Term != Leaf.Particle.Term;
}

/// <summary>
/// The automaton for the children of a complex type (XSD 1.1 part 1 §3.8.4, §3.4.4.3).
/// </summary>
/// <remarks>
/// Nothing is unrolled: a state has a counter for each bounded repeat that it is in. States are made as documents reach
/// them. The model shares them among all threads, with the transitions that have been taken, so an ordinary child costs
/// one look into a small table. States with high counts, and all beyond a budget, are made anew each time.
/// </remarks>
internal sealed class ContentModel
{
    private readonly Dictionary<QName, List<Candidate>> _elements = [];
    private int _room;

    public ContentModel(Particle particle, OpenContent? openContent)
    {
        OpenContent = openContent;
        Root = ParticleNode.Of(particle, Leaves);
        _room = 10_000 + (4 * Leaves.Count);
        foreach (ParticleNode leaf in Leaves)
        {
            RunGuard.Check();
            if (leaf.Particle.Term is not ElementDeclaration head)
            {
                Wildcards.Add(new Candidate(leaf, leaf.Particle.Term));
                continue;
            }

            foreach (ElementDeclaration element in head.Substitutes)
            {
                if (!_elements.TryGetValue(element.Name, out List<Candidate>? candidates))
                    _elements[element.Name] = candidates = new(1);
                candidates.Add(new Candidate(leaf, element));
            }
        }
    }

    public ParticleNode Root { get; }

    public List<ParticleNode> Leaves { get; } = [];

    public List<Candidate> Wildcards { get; } = [];

    public OpenContent? OpenContent { get; }

    /// <summary>The leaves that take each name as a declared element, in order.</summary>
    public IReadOnlyDictionary<QName, List<Candidate>> Elements => _elements;

    /// <summary>The wildcards of the particles, and that of the open content.</summary>
    public IEnumerable<Wildcard> AllWildcards =>
        Wildcards.Select(candidate => candidate.Term).Append(OpenContent?.Wildcard).OfType<Wildcard>();

    public ContentState Start => field ??= Share(MakeStart());

    private ConcurrentDictionary<ContentState, ContentState> Shared => field ??= new(concurrencyLevel: 1, capacity: 7);

    public ElementDeclaration? DeclarationOf(QName name) =>
        (ElementDeclaration?)_elements.GetValueOrDefault(name)?[0].Term;

    public bool Allows(Wildcard wildcard, QName name) =>
        wildcard.Allows(name) && !(wildcard.DisallowsSiblings && _elements.ContainsKey(name));

    /// <summary>The leaves that take a name. Declarations come first, as they win over wildcards.</summary>
    public List<Candidate> CandidatesFor(QName name)
    {
        List<Candidate> declared = _elements.GetValueOrDefault(name) ?? [];
        return Wildcards.Count == 0
            ? declared
            : [.. declared, .. Wildcards.Where(candidate => Allows((Wildcard)candidate.Term, name))];
    }

    /// <summary>The shared state that equals this one, or this one if it is not to be shared.</summary>
    public ContentState Share(ContentState state)
    {
        if (state.Weight is not int weight)
            return state;
        if (Shared.TryGetValue(state, out ContentState? known))
            return known;
        if (!TryReserve(weight))
            return state;
        state.IsShared = true;
        return Shared.GetOrAdd(state, state);
    }

    /// <summary>Takes from the budget for what is kept.</summary>
    public bool TryReserve(int weight) => _room >= weight && Interlocked.Add(ref _room, -weight) >= 0;

    private ContentState MakeStart()
    {
        ContentState start = Root.Particle.IsAll
            ? new AllState(this, new long[Leaves.Count])
            : new OrderedState(this, [Position.Start]);
        return OpenContent is null ? start : new OpenState(this, start, isInSuffix: false);
    }
}
