using XPath.Core.Output;
using XPath.Core.Resources;
using XPath.Core.Trees;

namespace XPath.Core.Reading.Inclusions;

/// <summary>
/// Copies a document, with what each <c>xi:include</c> names in its place (XInclude 1.0). What is included is asked
/// for by the document, so the gate treats it as it does an external entity, and the limits on entities hold for it.
/// </summary>
internal sealed class Includer
{
    private const string Namespace = "http://www.w3.org/2001/XInclude";

    private readonly IncludedResources _resources;
    private readonly ReadOptions _options;
    private readonly Limits _limits;
    private readonly TreeBuilder _builder;
    private readonly HashSet<Node> _open = [];
    private readonly Stack<Node> _parents = [];
    private long _copied;

    private Includer(Node document, ResourceGate gate, ReadOptions options)
    {
        (_resources, _options, _limits) = (new IncludedResources(document, gate, options), options, gate.Limits);
        _builder = new TreeBuilder { StripsSpace = options.StripsSpace };
    }

    /// <summary>How a document is read before its inclusions are made: whole, and with places for errors.</summary>
    public static ReadOptions Unexpanded(ReadOptions options) =>
        options with { ExpandsIncludes = false, StripsSpace = null, TracksLocations = true };

    /// <summary>The result of the inclusions in a document that was read as <see cref="Unexpanded"/> says.</summary>
    public static Node Expand(Node document, ResourceGate gate, ReadOptions options)
    {
        var includer = new Includer(document, gate, options);
        includer._builder.StartDocument();
        includer._parents.Push(document);
        includer.CopyIncluded(document, isForeign: false);
        includer._builder.EndDocument();
        Node result = includer._builder.FinishAndRelease(document.Tree.BaseUri, document.Tree.Details?.DocumentUri);
        if (!IsWellFormed(result))
            throw Error(document.FirstElement, "An xi:include that is outermost must give one element and no text");
        return result;
    }

    public static ProcessingException Error(Node at, string message) =>
        ErrorCode.NotWellFormed.Error(message, at.Location);

    private static bool IsWellFormed(Node document)
    {
        int elements = 0;
        foreach (Node child in document.Children)
        {
            if (child.Kind == NodeKind.Text)
                return false;
            if (child.Kind == NodeKind.Element)
                elements++;
        }
        return elements == 1;
    }

    private static Node FallbackOf(Node include)
    {
        Node fallback = Node.None;
        foreach (Node child in include.Children)
        {
            if (child.Kind != NodeKind.Element || child.Name!.Namespace != Namespace)
                continue;
            if (child.Name.Local != "fallback" || fallback.Exists)
                throw Error(child, $"An xi:include can hold one xi:fallback, but here it holds {child}");
            fallback = child;
        }
        return fallback;
    }

    /// <summary>Copies a node, or the children of a document node.</summary>
    private void CopyIncluded(Node node, bool isForeign)
    {
        if (node.Kind != NodeKind.Document)
        {
            Copy(node, isForeign);
            return;
        }
        foreach ((string name, UnparsedEntity entity) in node.Tree.Details?.UnparsedEntities ?? [])
            _builder.DeclareUnparsedEntity(name, entity);
        CopyChildren(node, isForeign);
    }

    private void CopyChildren(Node parent, bool isForeign)
    {
        foreach (Node child in parent.Children)
            Copy(child, isForeign);
    }

    /// <summary>A node is foreign if it gets another parent than it had.</summary>
    private void Copy(Node node, bool isForeign)
    {
        if (!StackGuard.HasRoomForCall)
        {
            ContinueDeeper(node, isForeign);
        }
        else if (node.Kind != NodeKind.Element)
        {
            Count(node, node.Text.Length);
            NodeEvents.Send(node, _builder);
        }
        else if (node.Name!.Is(Namespace, "include"))
        {
            Include(node);
        }
        else if (node.Name.Is(Namespace, "fallback"))
        {
            throw Error(node, "An xi:fallback must be the child of an xi:include");
        }
        else
        {
            CopyElement(node, isForeign);
        }
    }

    private void ContinueDeeper(Node node, bool isForeign) => DeepStack.Continue(() => Copy(node, isForeign));

    private void CopyElement(Node element, bool isForeign)
    {
        if (_parents.Count > _limits.Nesting)
            throw _limits.Exceeded(ResourceLimit.Nesting, element.Location);
        Count(element, 0);
        _builder.StartElement(element.Name!, element.Scope);
        CopyLocation(element);
        if (!isForeign && element.Tree.Details?.EntityBases?.GetValueOrDefault(element.Index) is { } entity)
            _builder.SetEntityBase(entity);
        foreach (Node attribute in element.Attributes)
        {
            if (isForeign && attribute.Name == XmlNames.Base)
                continue;
            Count(attribute, attribute.Text.Length);
            _builder.Attribute(attribute.Name!, attribute.Text);
            CopyLocation(attribute);
            if (attribute.AttributeType != AttributeType.Plain)
                _builder.SetAttributeType(attribute.AttributeType);
        }
        if (isForeign)
            Fixups.Send(element, _parents.Peek(), _builder);
        _parents.Push(element);
        CopyChildren(element, isForeign: false);
        _parents.Pop();
        _builder.EndElement();
    }

    private void CopyLocation(Node node)
    {
        if (_options.TracksLocations && node.Location is { } location)
            _builder.SetLocation(location);
    }

    private void Include(Node include)
    {
        if (!_open.Add(include))
            throw Error(include, "This xi:include includes itself");
        if (_open.Count > _limits.EntityNesting)
            throw _limits.Exceeded(ResourceLimit.EntityNesting, include.Location);
        Count(include, 0);
        Node fallback = FallbackOf(include);
        Sequence included = _resources.Find(include, out string? failure);
        foreach (Item node in included)
            CopyIncluded(node.AsNode, isForeign: true);
        if (failure is not null)
            CopyChildren(fallback.Exists ? fallback : throw Error(include, failure), isForeign: true);
        _open.Remove(include);
    }

    private void Count(Node node, int characters)
    {
        _copied += characters + 1;
        if (_limits.IsOverExpanded(_copied, _resources.InputSize))
            throw _limits.Exceeded(ResourceLimit.EntityExpansion, node.Location);
    }
}
