using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Linking;

namespace Xslt.Runtime.Modes;

/// <summary>The current template rule, and the parameters that it was invoked with.</summary>
internal sealed record CurrentRule(Rule Rule, ParameterValues? Arguments);

/// <summary>An entry in the rule table of a mode.</summary>
internal sealed class Rule(RuleDefinition definition, int rank, Linkage linkage)
{
    /// <summary>Null where being in the chain for an item proves the match.</summary>
    private readonly LinkedBody? _pattern = definition.Reach.IsExact ? null : new(definition.Pattern, linkage);

    public RuleDefinition Definition { get; } = definition;

    /// <summary>
    /// Its place in the order of conflict resolution, the best first. The alternatives of a rule share it.
    /// </summary>
    public int Rank { get; } = rank;

    public Template Template => field ??= linkage.Link(Definition.Template);

    /// <summary>Whether it must be recorded as the current rule while it runs.</summary>
    public bool IsAskedFor { get; } =
        definition.Template.UsesCurrentRule || linkage.Top.Package.Traits.CalleesUseCurrentRule;

    /// <summary>Tells apart the packages that have rules in the mode.</summary>
    private int Depth => linkage.Depth;

    private ImportPrecedence Level => Definition.Precedence;

    /// <summary>Whether it matches the context item, which its chain was chosen for.</summary>
    public bool Matches(in Context focus) => _pattern is null || _pattern.Test(focus);

    /// <summary>The rules of a chain that <c>xsl:next-match</c> chooses from while this one is current.</summary>
    public ReadOnlySpan<Rule> OutrankedIn(ReadOnlySpan<Rule> chain) =>
        chain[CountLeading(chain, static (current, other) => other.Rank <= current.Rank)..];

    /// <summary>The rules of a chain that are in the stylesheet levels which the level of this one imports.</summary>
    public ReadOnlySpan<Rule> ImportedIn(ReadOnlySpan<Rule> chain)
    {
        int start = CountLeading(chain, static (current, other) => other.IsAtLeast(current.Depth, current.Level.Value));
        int end = CountLeading(
            chain, static (current, other) => other.IsAtLeast(current.Depth, current.Level.LowestImported));
        return chain[start..end];
    }

    public bool TiesWith(Rule other) =>
        Depth == other.Depth && Level == other.Level && Definition.Priority == other.Definition.Priority;

    /// <summary>Whether it ranks with or before the rules that have an import precedence in a package.</summary>
    private bool IsAtLeast(int depth, int precedence) => Depth < depth || (Depth == depth && Level.Value >= precedence);

    /// <summary>How many rules pass a test that holds for the start of a chain and for none of the rest.</summary>
    private int CountLeading(ReadOnlySpan<Rule> chain, Func<Rule, Rule, bool> leads)
    {
        int low = 0, high = chain.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (leads(this, chain[middle]))
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }
}
