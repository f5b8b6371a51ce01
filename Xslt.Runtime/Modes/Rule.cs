using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;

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
    public bool IsAskedFor { get; } = definition.Template.UsesCurrentRule || linkage.Top.Package.CalleesUseCurrentRule;

    /// <summary>Tells apart the packages that have rules in the mode.</summary>
    private int Depth => linkage.Depth;

    /// <summary>Whether it matches the context item, which its chain was chosen for.</summary>
    public bool Matches(in Context focus) => _pattern is null || _pattern.Test(focus);

    public bool Outranks(Rule other) => Rank < other.Rank;

    /// <summary>Whether another rule is in a stylesheet level that the level of this one imports.</summary>
    public bool Imports(Rule other) => Depth == other.Depth
        && other.Definition.Precedence.Value < Definition.Precedence.Value
        && other.Definition.Precedence.Value >= Definition.Precedence.LowestImported;

    public bool TiesWith(Rule other) => Depth == other.Depth
        && Definition.Precedence == other.Definition.Precedence && Definition.Priority == other.Definition.Priority;
}
