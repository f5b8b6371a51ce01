using Xslt.Schemas.Components;
using Xslt.Schemas.ContentModels;

namespace Xslt.Schemas.Checks;

/// <summary>
/// Whether one content model allows no more than another, and binds each child as narrowly (XSD 1.1 part 1 §3.4.6.4).
/// </summary>
/// <remarks>
/// Most restrictions repeat their base with narrower particles, which <see cref="Narrows(Particle, Particle)"/> sees at
/// once. For the rest the two automata are run side by side, on shorter contents first. Large counts and all-groups can
/// have more pairs of states than is worth trying. Then only the total number of each element is compared.
/// </remarks>
internal sealed class ContentRestriction(ContentModel own, ContentModel inherited, ComponentSet components)
{
    private const int MostSteps = 200_000;

    /// <summary>A local name and a namespace that no schema can mention.</summary>
    private const string Unmentioned = "*";

    /// <summary>One name for each set of names that the wildcards and declarations do not tell apart.</summary>
    private QName[] Alphabet => field ??= MakeAlphabet();

    /// <summary>Says what the restriction allows that its base does not, or null if there is nothing.</summary>
    public string? Check()
    {
        if (!own.AllWildcards.Concat(inherited.AllWildcards).Any()
            && Narrows(own.Root.Particle, inherited.Root.Particle))
            return null;
        HashSet<(ContentState, ContentState)> seen = [(own.Start, inherited.Start)];
        Queue<Pair> waiting = new([new Pair(own.Start, inherited.Start, null, null)]);
        for (int steps = 0; waiting.TryDequeue(out Pair? pair); steps += own.Leaves.Count / 8)
        {
            RunGuard.Check();
            if (pair.Own.IsFinal && !pair.Inherited.IsFinal)
                return pair.Before is null
                    ? "it can be empty, and that cannot"
                    : $"it can end after {pair}, and that cannot";
            foreach (QName name in NamesAfter(pair.Own))
            {
                if (++steps > MostSteps)
                    return CompareTotals();
                if (pair.Own.Step(name) is not { Declaration: null or { IsAbstract: false } } step)
                    continue;
                if (pair.Inherited.Step(name) is not { } old)
                    return $"it allows {Describe(name)} {pair.Place}, and that does not";
                if (Compare(step.Term, old.Term, name) is { } fault)
                    return $"{Describe(name)} {fault}";
                if (seen.Add((step.Target, old.Target)))
                    waiting.Enqueue(new Pair(step.Target, old.Target, pair, name));
            }
        }
        return null;
    }

    private static string Describe(QName name) => name.Local != Unmentioned ? $"<{name.Local}>"
        : name.Namespace == Unmentioned ? "an element of any namespace"
        : $"any element in {Documents.Wording.Namespace(name.Namespace)}";

    /// <summary>Enough to be a restriction, but not needed for it.</summary>
    private static bool Narrows(Particle particle, Particle old) =>
        particle.Min >= old.Min && particle.Max <= old.Max && (particle.Term, old.Term) switch
        {
            var (term, same) when term == same => true,
            (ElementDeclaration element, ElementDeclaration other) =>
                element.Name == other.Name && element.Substitutes.Count == 1 && Compare(element, other) is null,
            (ModelGroup group, ModelGroup other) => group.Compositor == other.Compositor && Narrows(group, other),
            _ => false,
        };

    private static bool Narrows(ModelGroup group, ModelGroup old)
    {
        RunGuard.Descend();
        int matched = 0;
        foreach (Particle particle in old.Particles)
        {
            if (matched < group.Particles.Length && Narrows(group.Particles[matched], particle))
                matched++;
            else if (old.Compositor != Compositor.Choice && !particle.IsEmptiable)
                return false;
        }
        return matched == group.Particles.Length;
    }

    private static string? Compare(ElementDeclaration element, ElementDeclaration old) =>
        element == old ? null
        : element.IsNillable && !old.IsNillable ? "is nillable here, but not there"
        : old.Value?.Permits(element.Value) == false ? $"has the fixed value {StringValues.Quote(old.Value.Text)} there"
        : old.Constraints.Except(element.Constraints).FirstOrDefault() is { } lost ? $"lacks {lost}"
        : (old.Blocked & ~element.Blocked) != 0 ? "blocks less here than there"
        : !element.Type.DerivesFrom(old.Type, Derivations.Extension)
            ? $"has {element.Type}, which is no restriction of {old.Type}"
        : !element.HasSameAlternatives(old) ? "has other type alternatives here than there"
        : null;

    private string? Compare(Term term, Term old, QName name) => (term, old) switch
    {
        (ElementDeclaration element, ElementDeclaration other) => Compare(element, other),
        (Wildcard wildcard, Wildcard other) => wildcard.Processing < other.Processing
            ? "is checked less strictly"
            : null,
        (Wildcard wildcard, ElementDeclaration other) =>
            wildcard.Processing != Processing.Skip
                && components.Elements.TryGetValue(name, out ElementDeclaration? global)
                ? Compare(global, other)
                : "is declared there, but here a wildcard takes it",
        _ => null,
    };

    private IEnumerable<QName> NamesAfter(ContentState state) => state.Expected()
        .SelectMany(
            term => term is ElementDeclaration head ? head.Substitutes.Select(element => element.Name) : Alphabet)
        .Distinct();

    private QName[] MakeAlphabet()
    {
        Wildcard[] wildcards = [.. own.AllWildcards, .. inherited.AllWildcards];
        return
        [
            .. own.Elements.Keys.Union(inherited.Elements.Keys)
                .Union(wildcards.SelectMany(wildcard => wildcard.Disallowed.Concat(wildcard.Defined ?? [])))
                .Union(wildcards.SelectMany(wildcard => wildcard.Namespaces).Append(Unmentioned)
                    .Select(uri => QName.Of(uri, Unmentioned))),
        ];
    }

    private string? CompareTotals()
    {
        foreach (QName name in Alphabet)
        {
            ((double least, double most), (double oldLeast, double oldMost)) =
                (Totals(own, name), Totals(inherited, name));
            if (least < oldLeast || (most > oldMost && own.DeclarationOf(name)?.IsAbstract != true))
                return $"it allows {Describe(name)} {(least < oldLeast ? "less" : "more")} often than that does";
        }
        return null;
    }

    /// <summary>How often, at least and at most, a name is in any content that a model allows.</summary>
    private static (double Least, double Most) Totals(ContentModel model, QName name)
    {
        HashSet<ParticleNode> leaves = [.. model.CandidatesFor(name).Select(candidate => candidate.Leaf)];
        (double least, double most) = Of(model.Root);
        return (
            least, model.OpenContent is { } open && model.Allows(open.Wildcard, name) ? double.PositiveInfinity : most);

        (double Least, double Most) Of(ParticleNode node)
        {
            RunGuard.Descend();
            (double Least, double Most)[] parts = Array.ConvertAll(node.Children, Of);
            (double low, double high) = node.Particle.Term switch
            {
                ModelGroup { Compositor: Compositor.Choice } when parts.Length > 0 =>
                    (parts.Min(part => part.Least), parts.Max(part => part.Most)),
                ModelGroup => (parts.Sum(part => part.Least), parts.Sum(part => part.Most)),
                _ when !leaves.Contains(node) => (0, 0),
                var term => (term is ElementDeclaration { Substitutes.Count: 1 } ? 1 : 0, 1),
            };
            return (
                low * node.Min, high > 0 && node.Max == Particle.Unbounded ? double.PositiveInfinity : high * node.Max);
        }
    }

    /// <summary>The states of the two automata, and the children that lead to them.</summary>
    private sealed class Pair(ContentState own, ContentState inherited, Pair? before, QName? last)
    {
        private const int MostShown = 5;

        public ContentState Own { get; } = own;

        public ContentState Inherited { get; } = inherited;

        public Pair? Before { get; } = before;

        public string Place => Before is null ? "first" : $"after {this}";

        private QName? Last { get; } = last;

        public override string ToString()
        {
            Stack<string> children = [];
            for (Pair pair = this; pair.Before is not null; pair = pair.Before)
                children.Push(Describe(pair.Last!));
            string shown = string.Join(", ", children.TakeLast(MostShown));
            return children.Count > MostShown ? $"{children.Count} children that end with {shown}" : shown;
        }
    }
}
