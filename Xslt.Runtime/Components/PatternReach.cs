namespace Xslt.Runtime.Components;

/// <summary>
/// The items that a pattern may match, as far as their kind and name tell. Rule tables and keys sort by this.
/// </summary>
/// <param name="Families">The families of item.</param>
/// <param name="NodeKinds">For XNodes: a bit for each <see cref="NodeKind"/>.</param>
/// <param name="Name">The one name that they have, if they are nodes of one kind.</param>
/// <param name="IsExact">Whether every such item does match.</param>
internal readonly record struct PatternReach(
    ItemFamilies Families, int NodeKinds, QName? Name = null, bool IsExact = false)
{
    public const int AllNodeKinds = 0x7F;

    public static PatternReach AnyNode => new(ItemFamilies.Node, AllNodeKinds);

    /// <summary>The code of the nodes with <see cref="Name"/>.</summary>
    public int NodeCode => XPath.Core.Trees.NodeCode.Of((NodeKind)int.Log2(NodeKinds), Name);

    /// <summary>The type of the context item of a template rule with this pattern.</summary>
    public ItemType ItemType => Families == ItemFamilies.Node ? NodeType.Any : ItemType.Any;

    public PatternReach Inexact => this with { IsExact = false };

    public static int BitOf(NodeKind kind) => 1 << (int)kind;

    /// <summary>The nodes of some kinds that pass a test.</summary>
    public static PatternReach Of(SimpleNodeTest test, int kinds)
    {
        kinds &= test.Kind is NodeKind kind ? BitOf(kind) : test.Type is JNodeType ? 0 : AllNodeKinds;
        return new(ItemFamilies.Node, kinds, kinds == 0 ? null : test.Name, test.IsByCode);
    }

    public PatternReach Or(PatternReach other) => new(
        Families | other.Families,
        NodeKinds | other.NodeKinds,
        NodeKinds == other.NodeKinds && Name == other.Name ? Name : null);

    /// <summary>Whether one item may be within both.</summary>
    public bool Overlaps(PatternReach other) => (Families & other.Families) is var both and not 0
        && (both != ItemFamilies.Node
            || ((NodeKinds & other.NodeKinds) != 0 && (Name is null || other.Name is null || Name == other.Name)));

    public bool Has(NodeKind kind) => (Families & ItemFamilies.Node) != 0 && (NodeKinds & BitOf(kind)) != 0;

    public bool Has(ItemKind kind) => ((int)Families & (1 << (int)kind)) != 0;

    /// <summary>Whether a node with this code may match.</summary>
    public bool Admits(int code) => Name is null ? Has(XPath.Core.Trees.NodeCode.KindOf(code)) : code == NodeCode;
}
