using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Grouping;

/// <summary>A pattern sees no current group, merge group or captured groups (XSLT 4.0 §14.2, §15.5, §17.2).</summary>
internal sealed class WithoutGroups(Evaluator pattern) : BooleanEvaluator
{
    public override bool Test(in Context context) =>
        pattern.Test(context.WithScope(context.Xslt with { Group = null, MergeGroup = null, RegexMatch = null }));
}
