using XPath.Core.Trees;
using XPath.Core.Types;

namespace XPath.Core.Syntax.Expressions;

/// <summary>One alternative of a node test: a type, or a selector that picks XNodes by name and JNodes by key.</summary>
internal sealed class SimpleNodeTest
{
    /// <summary>Makes a test.</summary>
    /// <param name="type">The type; for a selector, that of the XNodes which it picks.</param>
    /// <param name="selector">The name or wildcard of a selector.</param>
    /// <param name="key">The NCName that a selector is written as, which picks the JNodes with that string key.</param>
    public SimpleNodeTest(ItemType type, NameTest? selector = null, string? key = null)
    {
        (Type, Selector, Key) = (type, selector, key);
        IsByCode = type == ChoiceType.GNode || type is NodeType { Kind: null };
        if (type is not NodeType { Kind: NodeKind kind } nodes)
            return;
        Name = nodes.Names is [{ Name: QName name }] ? name : null;
        (Mask, Code) = (Name is null ? NodeCode.KindMask : -1, NodeCode.Of(kind, Name));
        IsByCode = nodes is { Annotation: null, DocumentElement: null }
            && (Name is not null || nodes.Names is null or [{ Namespace: null, Local: null }]);
    }

    public ItemType Type { get; }

    public NameTest? Selector { get; }

    public string? Key { get; }

    /// <summary>The one name that a matching XNode has, if there is such.</summary>
    public QName? Name { get; }

    /// <summary>An XNode can match only if its <see cref="NodeCode"/>, masked by this, is <see cref="Code"/>.</summary>
    public int Mask { get; }

    public int Code { get; }

    /// <summary>Whether <see cref="Mask"/> and <see cref="Code"/> are the whole test for an XNode.</summary>
    public bool IsByCode { get; }

    /// <summary>The one kind that a matching XNode has, if there is such.</summary>
    public NodeKind? Kind => Mask == 0 ? null : NodeCode.KindOf(Code);

    /// <summary>The node test that has no other alternative.</summary>
    public NodeTest Alone => field ??= new NodeTest(this);

    public bool Matches(Node node) => (node.Code & Mask) == Code && (IsByCode || Type.Matches(node));

    public bool Matches(JNode node) => Selector is null ? Type.Matches(node)
        : Key is not null ? node.Key.IsStringLike && node.Key.AsText.SequenceEqual(Key)
        : Selector == NameTest.Any || (node.Key.Kind == ItemKind.QName && Selector.Matches(node.Key.AsQName));

    public override string ToString() => Key ?? Type.ToString()!;
}

/// <summary>The node test of a step (XPath 4.0 §4.7.5.2): a union of one or more simple tests.</summary>
internal sealed class NodeTest(params SimpleNodeTest[] alternatives)
{
    /// <summary><c>gnode()</c></summary>
    public static NodeTest Any { get; } = new(new SimpleNodeTest(ChoiceType.GNode));

    public SimpleNodeTest[] Alternatives { get; } = alternatives;

    /// <summary>The test, unless it is a union.</summary>
    public SimpleNodeTest? Only => Alternatives.Length == 1 ? Alternatives[0] : null;

    /// <summary><c>*</c> on an axis.</summary>
    public static NodeTest Wildcard(Axis axis) => new(new SimpleNodeTest(NodeType.Of(axis.PrincipalKind), NameTest.Any));

    /// <summary>Whether an XNode or a JNode matches.</summary>
    public bool Matches(Item node)
    {
        foreach (SimpleNodeTest alternative in Alternatives)
        {
            if (node.IsNode ? alternative.Matches(node.AsNode) : alternative.Matches(node.AsJNode))
                return true;
        }
        return false;
    }

    public override string ToString() => string.Join<SimpleNodeTest>("|", Alternatives);
}
