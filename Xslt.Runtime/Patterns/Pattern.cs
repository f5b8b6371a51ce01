using Xslt.Runtime.Components;

namespace Xslt.Runtime.Patterns;

/// <summary>
/// A pattern (XSLT 4.0 §6.3), as structure only. Its predicates and other expressions are the operands of a
/// <see cref="PatternExpr"/> and are named by their indexes there, so they are analysed and rewritten as all code is.
/// </summary>
internal abstract class Pattern
{
    public abstract PatternReach Reach { get; }

    /// <summary>The operands that are predicates, each with the kinds of node that it is applied to.</summary>
    public virtual IEnumerable<(int Operand, int NodeKinds)> Predicates => [];

    /// <summary>
    /// Whether a match needs each predicate that is tried to hold, as it does if there are no alternatives to try.
    /// </summary>
    public virtual bool NeedsEachPredicate => false;

    public abstract bool Matches(Match match, Item item);

    /// <summary>
    /// Whether a node matches this as the last part of a path, whose earlier parts must reach its origin.
    /// </summary>
    public virtual bool MatchesAfter(PathPattern path, Match match, Node node) =>
        IsSelectedFromAbove(path, match, node);

    /// <summary>What the equivalent expression selects from a node (§6.3.4.2), in document order.</summary>
    public virtual Sequence Select(Match match, Node origin) => Matches(match, origin) ? origin : Sequence.Empty;

    protected static bool Contains(Sequence sorted, Node node) => IndexOf(sorted, node) >= 0;

    protected static int IndexOf(Sequence sorted, Node node) => (int)Math.Max(DocumentOrder.Find(sorted, node), -1);

    /// <summary>The definition of matching, for the patterns that cannot be read from right to left.</summary>
    protected bool IsSelectedFromAbove(PathPattern? path, Match match, Node node)
    {
        foreach (Node origin in node.Along(Axis.AncestorOrSelf))
        {
            if ((path is null || path.Reaches(match, origin)) && Contains(Select(match, origin), node))
                return true;
        }
        return false;
    }
}
