using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Patterns;

/// <summary>
/// A pattern sees no current group, merge group, captured groups or output URI (XSLT 4.0 §14.2, §15.5, §17.2, §25.3).
/// </summary>
internal sealed class PatternScope(Evaluator pattern) : BooleanEvaluator
{
    public override bool Test(in Context context) => pattern.Test(
        context.WithScope(context.Xslt with { Group = null, MergeGroup = null, RegexMatch = null, OutputUri = null }));
}
