namespace Xslt.Runtime.Components;

/// <summary>
/// What analysis has found in a package and in those under it. A run pays for each trait only if it is set.
/// </summary>
/// <param name="RequiresParameters">Some parameter must be given a value.</param>
/// <param name="HasAccumulators">There is an accumulator, so the origins of trees matter.</param>
/// <param name="CalleesUseCurrentRule">Code outside a template rule can ask for the rule, so callers keep it.</param>
/// <param name="AsksForOutputState">Code asks if the output state is temporary, so variables keep track of it.</param>
/// <param name="HoldsStreams">Some code cannot stream and need not, so streamed documents are read whole.</param>
/// <param name="TemplatesAskForSize">A template calls <c>last()</c>, so its caller must count the items.</param>
internal sealed record PackageTraits(
    bool RequiresParameters,
    bool HasAccumulators,
    bool CalleesUseCurrentRule,
    bool AsksForOutputState,
    bool HoldsStreams,
    bool TemplatesAskForSize);
