using XPath.Core.Output;
using XPath.Core.Types.Schemas;

namespace XPath.Core.Trees;

/// <summary>An XNode (XDM 4.0 §7), or <see cref="None"/>. Equality is node identity.</summary>
internal readonly record struct Node(Tree Tree, int Index)
{
    public static Node None => default;

    public bool Exists => Tree is not null;

    public NodeKind Kind => Tree.KindOf(Index);

    public int Code => Tree.Codes[Index];

    /// <summary>Its index in the whole document, of which the tree may be only a window.</summary>
    public long Place => Tree.Window?.PlaceOf(Index) ?? Index;

    /// <summary>Null for documents, text, comments and the namespace node of a default namespace.</summary>
    public QName? Name => Code > NodeCode.KindMask ? Tree.NameOf(Index) : null;

    /// <summary>The string value.</summary>
    public ReadOnlySpan<char> Text => Tree.TextOf(Index);

    public string StringValue => Text.ToString();

    public Sequence TypedValue => Annotation is { } annotation ? SimpleValues.Of(this, annotation) : UntypedValue;

    /// <summary>The typed value of a node that has no annotation.</summary>
    public Item UntypedValue => Kind >= NodeKind.Comment ? StringValue : Item.Untyped(StringValue);

    /// <summary>Null unless this is an element or attribute that is not untyped.</summary>
    public Annotation? Annotation => Tree.Annotations?[Index];

    /// <summary>The type annotation of an element or attribute.</summary>
    public SchemaType Type => Annotation?.Type ?? BuiltInTypes.AnnotationOf(Kind);

    public bool IsNilled => Annotation?.IsNilled == true;

    public Node Parent => Index > 0 ? new(Tree, Tree.Records[Index].Parent) : Tree.Details?.Owner ?? None;

    public Node Root => Tree.Details?.Owner is { Exists: true } owner ? owner.Tree.Root : Tree.Root;

    public bool HasChildren => Tree.IsContainer(Index) && Tree.Records[Index].HasChildren;

    /// <summary>Whether it is streamed, and its window has only a part of its content.</summary>
    public bool IsPartial => Tree.Records[Index].IsPartial;

    public AxisCursor Children => new(this, Axis.Child);

    public AxisCursor Attributes => new(this, Axis.Attribute);

    /// <summary>The first child that is an element, or none.</summary>
    public Node FirstElement
    {
        get
        {
            foreach (Node child in Children)
            {
                if (child.Kind == NodeKind.Element)
                    return child;
            }
            return None;
        }
    }

    /// <summary>Which of the namespace nodes of its parent this one is.</summary>
    public int NamespaceIndex => Array.IndexOf(Parent.Tree.EnsureDetails().NamespaceNodesOf(Parent), this);

    /// <summary>The namespaces in scope on an element.</summary>
    public NamespaceScope Scope => Tree.ScopeOf(Index);

    /// <summary>Where the node was read from, if the reader was asked to say.</summary>
    public Location? Location => Tree.Details?.Locations is { } all && Index < all.Count ? all[Index] : null;

    /// <summary>Its own place or, for a node that has none, such as a comment, that of its parent.</summary>
    public Location? NearestLocation => Location ?? (Parent.Exists ? Parent.Location : null);

    /// <summary>Whether an attribute or element is an ID or refers to some.</summary>
    public AttributeType AttributeType => Code == NodeCode.Of(NodeKind.Attribute, XmlNames.Id)
        ? AttributeType.Id
        : Annotation is { Type.Role: not AttributeType.Plain } ? SimpleValues.RoleOf(TypedValue)
        : Tree.Details?.AttributeTypes?.GetValueOrDefault(Index) ?? AttributeType.Plain;

    /// <summary>The base URI, with every <c>xml:base</c> above the node applied.</summary>
    public string? BaseUri
    {
        get
        {
            var relative = new Stack<string>();
            string? uri = Tree.BaseUri;
            for (int i = Index; i >= 0; i = Tree.Records[i].Parent)
            {
                if (new Node(Tree, i).Attribute(XmlNames.Base) is { Exists: true } xmlBase)
                    relative.Push(xmlBase.StringValue);
                if (Tree.Details?.EntityBases?.GetValueOrDefault(i) is { } entity)
                {
                    uri = entity;
                    break;
                }
            }
            return relative.Aggregate(
                uri, (string? against, string reference) => UriReference.Resolve(against, reference));
        }
    }

    public AxisCursor Along(Axis axis) => new(this, axis);

    /// <summary>A downward axis, as far as the window of a streamed node goes.</summary>
    public AxisCursor AlongHeld(Axis axis) => new(this, axis, scans: true);

    /// <summary>The attribute with this name, or none.</summary>
    public Node Attribute(QName name) =>
        Tree.FindAttribute(Index, NodeCode.Of(NodeKind.Attribute, name)) is >= 0 and var index ? new(Tree, index) : None;

    /// <summary>The value of the attribute with this name, or null.</summary>
    public string? AttributeValue(QName name) => Attribute(name) is { Exists: true } found ? found.StringValue : null;

    /// <summary>Whether the other node is this one or lies within it.</summary>
    public bool Contains(Node other) => other.Tree == Tree
        ? other.Index >= Index && other.Index < Tree.AfterHeld(Index)
        : other.Tree.Window is { } window && window.Series == Tree.Window?.Series
            ? Place <= other.Place && window.IndexOf(Place) is >= 0 and var copy
                && other.Index < other.Tree.AfterHeld(copy)
            : other.Index == 0 && other.Parent is { Exists: true } owner && Contains(owner);

    /// <summary>Compares in document order.</summary>
    public int CompareTo(Node other)
    {
        if (Tree == other.Tree)
            return Index - other.Index;

        // A namespace node stands directly after its element.
        Node owner = Tree.Details?.Owner ?? None, otherOwner = other.Tree.Details?.Owner ?? None;
        if (!owner.Exists && !otherOwner.Exists)
            return (Tree.Order, Place).CompareTo((other.Tree.Order, other.Place));
        int byOwner = (owner.Exists ? owner : this).CompareTo(otherOwner.Exists ? otherOwner : other);
        if (byOwner != 0 || owner.Exists != otherOwner.Exists)
            return byOwner != 0 ? byOwner : owner.Exists ? 1 : -1;
        return NamespaceIndex - other.NamespaceIndex;
    }

    /// <summary>The node as an error message names it.</summary>
    public override string ToString() => Kind switch
    {
        NodeKind.Document => "a document node",
        NodeKind.Element => $"the element <{Name!.Lexical}>",
        NodeKind.Attribute => $"the attribute @{Name!.Lexical}",
        NodeKind.Text => $"the text node {StringValues.Quote(Text)}",
        NodeKind.Comment => "a comment",
        NodeKind.ProcessingInstruction => $"the processing instruction <?{Name}?>",
        _ => $"the namespace node for {StringValues.Quote(Text)}",
    };
}
