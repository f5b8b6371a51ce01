using Xslt.Schemas.Compiling;
using Xslt.Schemas.Components;
using Xslt.Schemas.ContentModels;

namespace Xslt.Schemas.Checks;

/// <summary>
/// "Unique Particle Attribution" (XSD 1.1 part 1 §3.8.6.4): no child may fit two element particles, or two wildcards.
/// </summary>
/// <remarks>
/// The tree is walked from its end, with the leaves that can follow the node at hand. The leaves that can start a node
/// are added to those, and must not compete with any that are there. Only leaves that have a rival anywhere take part.
/// </remarks>
internal sealed class UniqueAttribution
{
    private readonly HashSet<ParticleNode> _contested;
    private readonly SchemaElement _owner;
    private bool _isReported;

    private UniqueAttribution(HashSet<ParticleNode> contested, SchemaElement owner) =>
        (_contested, _owner) = (contested, owner);

    public static void Check(ContentModel model, SchemaElement owner)
    {
        HashSet<ParticleNode>? contested = null;
        foreach (List<Candidate> rivals in model.Elements.Values.Append(model.Wildcards))
        {
            if (rivals.Count > 1)
                (contested ??= []).UnionWith(rivals.Select(rival => rival.Leaf));
        }
        if (contested is null)
            return;
        var check = new UniqueAttribution(contested, owner);
        check.AddFirst(model.Root, new Followers(), competes: true);
        check.Visit(model.Root, new Followers());
    }

    /// <summary>
    /// Whether a child can come both by repeating a node and by leaving it. With a fixed count it cannot, as in
    /// (a{2}, a), unless the same children can be counted in two ways, as in ((b?, a{1,2}){2}, b).
    /// </summary>
    private static bool CanRepeatOrEnd(ParticleNode node)
    {
        if (node.Min < node.Max)
            return true;
        double count = node.Max;
        for (ParticleNode inner = node; inner.Parent is { } outer && CanFill(inner, outer); inner = outer)
            count *= outer.Max;
        return StretchWithin(node) * (count - 1) >= count;
    }

    private static bool HasSubstitutes(ParticleNode leaf) =>
        leaf.Particle.Term is ElementDeclaration { Substitutes.Count: > 1 };

    private static bool CanFill(ParticleNode child, ParticleNode parent) =>
        child.FirstDepth <= parent.Depth && child.LastDepth <= parent.Depth;

    /// <summary>
    /// By what factor one occurrence of a node can be longer than another with the same kind of children.
    /// </summary>
    private static double StretchWithin(ParticleNode node)
    {
        RunGuard.Descend();
        return node.Children.Where(child => CanFill(child, node))
            .Select(child => StretchWithin(child) * child.Max / Math.Max(child.Min, 1))
            .Append(1)
            .Max();
    }

    private void Visit(ParticleNode node, Followers followers)
    {
        RunGuard.Descend();
        int mark = followers.Count;
        if (node.Max > 1)
            AddFirst(node, followers, competes: CanRepeatOrEnd(node));
        Followers current = followers;
        for (int i = node.Children.Length - 1; i >= 0; i--)
        {
            ParticleNode child = node.Children[i];
            Visit(child, current);
            if (node.IsSequence && i > 0)
                AddFirst(child, current = child.Min > 0 ? new Followers() : current, competes: true);
        }
        followers.Truncate(mark);
    }

    private void AddFirst(ParticleNode node, Followers followers, bool competes)
    {
        RunGuard.Descend();
        foreach (ParticleNode child in node.Children)
        {
            if (child.RequiredBefore > 0)
                break;
            AddFirst(child, followers, competes);
        }
        if (_isReported || !_contested.Contains(node))
            return;
        if (competes && followers.RivalOf(node) is var (rival, name))
            Report(node, rival, name);
        followers.Add(node);
    }

    private void Report(ParticleNode leaf, ParticleNode rival, QName? name)
    {
        _isReported = true;
        int[] lines = [.. new[] { leaf, rival }.Select(node => node.Particle.Location?.Line ?? 0).Order()];
        string which = lines[0] == lines[1] ? "" : $", at lines {lines[0]} and {lines[1]}";
        bool isSubtle = leaf.Counters + rival.Counters > 0 || HasSubstitutes(leaf) || HasSubstitutes(rival);
        _owner.RejectUnless(isSubtle, name is null
            ? $"The content model is ambiguous: one element could fit either of two wildcards{which}"
            : $"The content model is ambiguous: one <{name.Local}> could fit either of two particles{which}");
    }

    /// <summary>A stack of leaves that can be searched by the names that they take.</summary>
    private sealed class Followers
    {
        private readonly List<ParticleNode> _stack = [];
        private readonly List<ParticleNode> _wildcards = [];
        private readonly Dictionary<QName, List<ParticleNode>> _byName = [];

        public int Count => _stack.Count;

        public void Add(ParticleNode leaf)
        {
            _stack.Add(leaf);
            foreach (List<ParticleNode> list in ListsFor(leaf))
                list.Add(leaf);
        }

        public void Truncate(int count)
        {
            for (; _stack.Count > count; _stack.RemoveAt(_stack.Count - 1))
            {
                foreach (List<ParticleNode> list in ListsFor(_stack[^1]))
                    list.RemoveAt(list.Count - 1);
            }
        }

        /// <summary>Another leaf that takes some of the same elements, with a name unless they are wildcards.</summary>
        public (ParticleNode Rival, QName? Name)? RivalOf(ParticleNode leaf)
        {
            if (leaf.Particle.Term is Wildcard own)
            {
                ParticleNode? rival =
                    _wildcards.Find(other => other != leaf && own.Overlaps((Wildcard)other.Particle.Term));
                return rival is null ? null : (rival, null);
            }

            foreach (ElementDeclaration element in ((ElementDeclaration)leaf.Particle.Term).Substitutes)
            {
                if (_byName.GetValueOrDefault(element.Name)?.Find(other => other != leaf) is { } rival)
                    return (rival, element.Name);
            }
            return null;
        }

        private IEnumerable<List<ParticleNode>> ListsFor(ParticleNode leaf) =>
            leaf.Particle.Term is ElementDeclaration head
            ? head.Substitutes.Select(element => _byName.GetValueOrDefault(element.Name) ?? (_byName[element.Name] = []))
            : [_wildcards];
    }
}
