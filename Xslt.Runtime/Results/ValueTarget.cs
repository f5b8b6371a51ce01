using XPath.Core.Serialization;
using Xslt.Runtime.Components;

namespace Xslt.Runtime.Results;

/// <summary>Delivers a result as a value: a final result tree, or the raw items (XSLT 4.0 §2.4.6).</summary>
internal sealed class ValueTarget(OutputDefinition format, string? uri, Action<Sequence> deliver) : ResultTarget
{
    private TreeBuilder? _tree;
    private Sequence _items;

    public override bool TakesDocument => format.BuildsTree;

    public override Receiver OpenDocument() => _tree = new TreeBuilder();

    public override void Write(Sequence items)
    {
        if (TakesDocument)
            SequenceNormalizer.Send(items, format.Parameters.ItemSeparator, OpenDocument());
        else
            _items = items;
    }

    public override void Commit() => deliver(_tree is null ? _items : _tree.FinishAndRelease(uri));
}
