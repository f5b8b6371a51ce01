using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Linking;
using Xslt.Runtime.Streaming;

namespace Xslt.Runtime.Accumulators;

/// <summary>Carries the accumulators of a streamed document from each window to the next.</summary>
internal sealed class StreamedAccumulators(
    XsltRun run, Linkage linkage, IReadOnlyCollection<AccumulatorComponent> applicable) : IStreamedAccumulators
{
    private readonly Accumulator[] _accumulators = [.. applicable.Select(component => linkage.Link(component))];

    private readonly AccumulatorRule[] _capturing =
        [.. applicable.SelectMany(component => component.Rules).Where(rule => rule.Captures)];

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
        if (linkage.Package.Traits.HasAccumulators)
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
