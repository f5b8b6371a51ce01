using XPath.Core.Reading.Validating;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Linking;
using Xslt.Runtime.Nodes;

namespace Xslt.Runtime.Accumulators;

/// <summary>Copies the nodes on their way to another sink, with their accumulator values.</summary>
internal sealed class CopyingSink(XsltRun run, Linkage linkage, ItemSink next) : ItemSink
{
    private readonly bool _hasAccumulators = linkage.Top.Package.Traits.HasAccumulators;

    public bool TakesSnapshots { get; init; }

    public bool CopiesNamespaces { get; init; } = true;

    public bool PreservesAnnotations { get; init; } = true;

    /// <summary>Null unless the copies are validated.</summary>
    public Validation? Validation { get; init; }

    public override bool Accept(Item item)
    {
        if (!item.IsNode)
            return next.Accept(item);

        RunGuard.Check();
        if (PreservesAnnotations && !TakesSnapshots)
            Copying.CheckNamespaces(item.AsNode, CopiesNamespaces);
        Node copy = TakesSnapshots
            ? Copies.Snapshot(item.AsNode)
            : Copies.Deep(item.AsNode, CopiesNamespaces, PreservesAnnotations);
        bool isValidated = Validation is not null && copy.Kind <= NodeKind.Attribute;
        if (isValidated)
            copy = Validation!.Apply(copy, run.Resources);

        // Asking for its place fixes it, so that copies come in the order in which they were made, sorted or not.
        _ = copy.Tree.Order;
        if (_hasAccumulators)
            Provenance.Copied(run, item.AsNode, copy, isValidated);
        return next.Accept(copy);
    }
}

/// <summary><c>xsl:copy-of</c> with <c>copy-accumulators="yes"</c>.</summary>
internal sealed class CopyWithAccumulators(Evaluator select, bool copiesNamespaces, Linkage linkage) : FeedingEvaluator
{
    public bool PreservesAnnotations { get; init; }

    public Validation? Validation { get; init; }

    public override bool Feed(in Context context, ItemSink sink) => select.Feed(
        context,
        new CopyingSink(context.Transformation, linkage, sink)
        {
            CopiesNamespaces = copiesNamespaces,
            PreservesAnnotations = PreservesAnnotations,
            Validation = Validation,
        });
}
