using Xslt.Runtime.Accumulators;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Linking;

namespace Xslt.Runtime.Streaming;

/// <summary>Carries the accumulators of a streamed document from each window to the next.</summary>
internal sealed class StreamedAccumulators(
    XsltRun run, Linkage linkage, IReadOnlyCollection<AccumulatorComponent> applicable)
{
    private readonly Accumulator[] _accumulators = [.. applicable.Select(component => linkage.Link(component))];

    private readonly AccumulatorRule[] _capturing =
        [.. applicable.SelectMany(component => component.Rules).Where(rule => rule.Captures)];

    public XsltRun Run => run;

    public Linkage Linkage => linkage;

    /// <summary>Whether a rule may capture the nodes with a code, and so needs them whole.</summary>
    public bool IsCaptured(int code)
    {
        foreach (AccumulatorRule rule in _capturing)
        {
            if (rule.Reach.Admits(code))
                return true;
        }
        return false;
    }

    public void Apply(Tree window)
    {
        if (linkage.Package.HasAccumulators)
            Provenance.Restrict(run, window.Root, applicable);
    }

    public void Continue(Tree last, Tree next)
    {
        Apply(next);
        foreach (Accumulator accumulator in _accumulators)
            TraversalOf(accumulator, last).HandOver(accumulator, run, last, TraversalOf(accumulator, next), next);
    }

    public void Extend(Tree shorter, Tree longer)
    {
        Apply(longer);
        foreach (Accumulator accumulator in _accumulators)
            TraversalOf(accumulator, shorter).CopyTo(TraversalOf(accumulator, longer));
    }

    private Traversal TraversalOf(Accumulator accumulator, Tree window) => run.StateOf<Traversal>(accumulator, window);
}
