using XPath.Core.Trees;

namespace XPath.Core.Evaluation.Paths;

/// <summary>
/// Gathers the nodes of a path that may reach each many times, as <c>//a/ancestor::a</c> does. Once there are many it
/// drops duplicates as they come, so that it holds no more than the result.
/// </summary>
internal sealed class DistinctNodes : ItemSink
{
    private const int Few = 1024;

    private readonly ItemList _nodes = ItemList.Rent();
    private HashSet<Node>? _seen;

    public override bool Accept(Item item)
    {
        if (_nodes.Count < Few || !item.IsNode || (_seen ??= []).Add(item.AsNode))
            _nodes.Add(item);
        return true;
    }

    public Sequence Finish() => DocumentOrder.Sort(_nodes.Finish());
}
