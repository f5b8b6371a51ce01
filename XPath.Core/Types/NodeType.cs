using XPath.Core.Trees;
using XPath.Core.Types.Schemas;

namespace XPath.Core.Types;

/// <summary>A type of XNodes (XPath 4.0 §3.2.7). Whatever is null is not constrained.</summary>
internal sealed class NodeType(
    NodeKind? kind,
    NameTest[]? names = null,
    SchemaType? annotation = null,
    bool nillable = false,
    NodeType? documentElement = null) : ItemType
{
    private static readonly string[] Keywords =
        ["document-node", "element", "attribute", "text", "comment", "processing-instruction", "namespace-node"];

    private static readonly NodeType[] OfEachKind = new NodeType[Keywords.Length];

    /// <summary><c>node()</c>.</summary>
    public static new NodeType Any { get; } = new(null);

    public NodeKind? Kind { get; } = kind;

    public NameTest[]? Names { get; } = names;

    /// <summary>The schema type that the node's type annotation must derive from.</summary>
    public SchemaType? Annotation { get; } = annotation;

    /// <summary>Whether the annotation is followed by <c>?</c>.</summary>
    public bool Nillable { get; } = nillable;

    /// <summary>The type of the only element child of a document node.</summary>
    public NodeType? DocumentElement { get; } = documentElement;

    /// <summary>
    /// For <c>schema-element(N)</c> and <c>schema-attribute(N)</c>, the type of each declaration that can stand for N.
    /// The names are then N and theirs.
    /// </summary>
    public NodeType[]? Declarations { get; init; }

    public override ItemFamilies Families => ItemFamilies.Node;

    public static NodeType Of(NodeKind kind) => OfEachKind[(int)kind] ??= new(kind);

    public override bool Matches(Item item) => item.IsNode && Matches(item.AsNode);

    public bool Matches(Node node) => Kind is null
        || (Kind == node.Kind && (Names is null || MatchesName(node.Name))
            && (Annotation is null || MatchesAnnotation(node))
            && (DocumentElement is null || MatchesContent(node)));

    public override string ToString()
    {
        if (Declarations is not null)
            return $"schema-{Keywords[(int)Kind!]}({Names![0]})";
        string names = Names is null ? "" : string.Join<NameTest>('|', Names);
        string content = Annotation is null
            ? DocumentElement?.ToString() ?? names
            : $"{(Names is null ? "*" : names)}, {Annotation}{(Nillable ? "?" : "")}";
        return $"{(Kind is null ? "node" : Keywords[(int)Kind])}({content})";
    }

    private bool MatchesName(QName? name)
    {
        foreach (NameTest test in Names!)
        {
            if (test.Matches(name))
                return true;
        }
        return false;
    }

    private bool MatchesAnnotation(Node node) => Declarations is null
        ? node.Type.DerivesFrom(Annotation!) && (Nillable || !node.IsNilled)
        : Array.Exists(Declarations, declared => declared.Matches(node));

    private bool MatchesContent(Node document)
    {
        if (document.Tree.Window?.Series.TakeAsOneElement() == false)
            return false;
        Node element = Node.None;
        foreach (Node child in document.AlongHeld(Axis.Child))
        {
            if (child.Kind == NodeKind.Text || (child.Kind == NodeKind.Element && element.Exists))
                return false;
            element = child.Kind == NodeKind.Element ? child : element;
        }

        // A late window may have only what follows the element.
        if (!element.Exists && document.IsPartial)
            StreamWindow.ThrowNotHeld();
        return element.Exists && DocumentElement!.Matches(element);
    }
}
