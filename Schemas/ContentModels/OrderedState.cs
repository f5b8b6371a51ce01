using Xslt.Schemas.Components;

namespace Xslt.Schemas.ContentModels;

/// <summary>A state among sequences and choices. It has one position, unless the counting is ambiguous.</summary>
internal sealed class OrderedState(ContentModel model, List<Position> positions)
    : ContentState(model, positions.Exists(position => position.IsFinalIn(model)))
{
    /// <summary>Without a bound, each error in a row would add a position and make the next one dearer.</summary>
    private const int MostGuesses = 4;

    private readonly List<Position> _positions = positions;

    public override int? Weight => _positions.Exists(position => position.HasHighCount) ? null : _positions.Count;

    public override Transition? Step(QName name)
    {
        List<Position> found = [];
        Term? term = null;
        foreach (Candidate candidate in Model.CandidatesFor(name))
        {
            if (term is ElementDeclaration && candidate.Term is Wildcard)
                break;
            foreach (Position position in _positions)
                position.MoveTo(candidate.Leaf, found);
            term ??= found.Count > 0 ? candidate.Term : null;
        }
        return term is null ? null : new Transition(name, new OrderedState(Model, Merge(found)), term);
    }

    public override IEnumerable<ParticleNode> OpenLeaves()
    {
        List<Position> found = [];
        foreach (ParticleNode leaf in Model.Leaves)
        {
            foreach (Position position in _positions)
                position.MoveTo(leaf, found);
            if (found.Count > 0)
                yield return leaf;
            found.Clear();
        }
    }

    public override bool IsNeeded(ParticleNode leaf) => _positions.Exists(position => position.Needs(leaf));

    public override ContentState Recover(QName name)
    {
        IEnumerable<Position> more = (Step(name)?.Target as OrderedState)?._positions
            ?? Model.Elements.GetValueOrDefault(name)?.Take(MostGuesses).Select(one => Position.Anywhere(one.Leaf))
            ?? [];
        return Model.Share(
            new OrderedState(Model, Merge([_positions[0], .. _positions.Skip(1).TakeLast(MostGuesses), .. more])));
    }

    public override bool Equals(object? obj) => obj is OrderedState other && _positions.SequenceEqual(other._positions);

    public override int GetHashCode()
    {
        int hash = 0;
        foreach (Position position in _positions)
            hash = (hash * 31) + position.GetHashCode();
        return hash;
    }

    private static List<Position> Merge(List<Position> positions)
    {
        if (positions.Count == 1)
            return positions;
        List<Position> distinct = [];
        foreach (Position next in positions)
        {
            RunGuard.Check();
            Position position = next;
            for (int i = distinct.Count - 1; i >= 0; i--)
            {
                if (distinct[i].MergedWith(position) is not { } merged)
                    continue;
                distinct.RemoveAt(i);
                (position, i) = (merged, distinct.Count);
            }
            distinct.Add(position);
        }
        return distinct;
    }
}
