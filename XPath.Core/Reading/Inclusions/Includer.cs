using XPath.Core.Output;
using XPath.Core.Resources;
using XPath.Core.Trees;

namespace XPath.Core.Reading.Inclusions;

/// <summary>
/// Copies a document, with what each <c>xi:include</c> names in its place (XInclude 1.1). What is included is asked
/// for by the document, so the gate treats it as it does an external entity, and the limits on entities hold for it.
/// </summary>
internal sealed class Includer
{
    private const string Namespace = "http://www.w3.org/2001/XInclude";

    private readonly IncludedResources _resources;
    private readonly ReadOptions _options;
    private readonly ResourceGate _gate;
    private readonly HashSet<Node> _open = [];
    private readonly Stack<Node> _parents = [];

    /// <summary>Each document that a pointer leads into, with its inclusions made.</summary>
    private readonly Dictionary<Node, Node> _expanded = [];

    private TreeBuilder _builder = null!;
    private long _copied;

    private Includer(Node document, ResourceGate gate, ReadOptions options) =>
        (_resources, _options, _gate) = (new IncludedResources(document, gate, options, Expanded), options, gate);

    private Limits Limits => _gate.Limits;

    /// <summary>How a document is read before its inclusions are made: whole, and with places for errors.</summary>
    public static ReadOptions Unexpanded(ReadOptions options) =>
        options with { ExpandsIncludes = false, StripsSpace = null, TracksLocations = true };

    /// <summary>The result of the inclusions in a document that was read as <see cref="Unexpanded"/> says.</summary>
    public static Node Expand(Node document, ResourceGate gate, ReadOptions options) =>
        new Includer(document, gate, options).Build(document, new TreeBuilder { StripsSpace = options.StripsSpace });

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

    /// <summary>A document that is being expanded is taken as it is, so that two can point into each other.</summary>
    private Node Expanded(Node document) => _expanded.TryGetValue(document, out Node known)
        ? known
        : _expanded[document] = Build(document, new TreeBuilder());

    private Node Build(Node document, TreeBuilder builder)
    {
        (TreeBuilder outer, _builder) = (_builder, builder);
        _expanded[document] = document;
        builder.StartDocument();
        _parents.Push(document);
        CopyIncluded(document, null);
        _parents.Pop();
        builder.EndDocument();
        _builder = outer;

        Node result = builder.FinishAndRelease(document.Tree.BaseUri, document.Tree.Details?.DocumentUri);
        return IsWellFormed(result)
            ? result
            : throw Error(document.FirstElement, "An xi:include that is outermost must give one element and no text");
    }

    /// <summary>Copies a node, or the children of a document node.</summary>
    private void CopyIncluded(Node node, Dictionary<QName, string?>? given)
    {
        if (node.Kind != NodeKind.Document)
        {
            Copy(node, given);
            return;
        }
        foreach ((string name, UnparsedEntity entity) in node.Tree.Details?.UnparsedEntities ?? [])
            _builder.DeclareUnparsedEntity(name, entity);
        CopyChildren(node, given);
    }

    private void CopyChildren(Node parent, Dictionary<QName, string?>? given)
    {
        foreach (Node child in parent.Children)
            Copy(child, given);
    }

    /// <param name="node">The node to copy.</param>
    /// <param name="given">The attributes that its inclusion sets, or null if it keeps the parent that it had.</param>
    private void Copy(Node node, Dictionary<QName, string?>? given)
    {
        if (!StackGuard.HasRoomForCall)
        {
            ContinueDeeper(node, given);
        }
        else if (node.Kind != NodeKind.Element)
        {
            Count(node, node.Text.Length);
            NodeEvents.Send(node, _builder);
        }
        else if (node.Name!.Is(Namespace, "include"))
        {
            Include(node, given);
        }
        else if (node.Name.Is(Namespace, "fallback"))
        {
            throw Error(node, "An xi:fallback must be the child of an xi:include");
        }
        else
        {
            CopyElement(node, given);
        }
    }

    private void ContinueDeeper(Node node, Dictionary<QName, string?>? given) =>
        DeepStack.Continue(() => Copy(node, given));

    private void CopyElement(Node element, Dictionary<QName, string?>? given)
    {
        if (_parents.Count > Limits.Nesting)
            throw Limits.Exceeded(ResourceLimit.Nesting, element.Location);
        Count(element, 0);
        NamespaceScope scope = element.Scope;
        List<(QName Name, string Value)>? added = given is { Count: > 0 } ? Fixups.Bind(given, ref scope) : null;
        _builder.StartElement(element.Name!, scope);
        CopyLocation(element);
        if (given is null && element.Tree.Details?.EntityBases?.GetValueOrDefault(element.Index) is { } entity)
            _builder.SetEntityBase(entity);
        foreach (Node attribute in element.Attributes)
        {
            if (given is null || !(attribute.Name == XmlNames.Base || given.ContainsKey(attribute.Name!)))
                CopyAttribute(attribute);
        }
        for (int i = 0; i < added?.Count; i++)
        {
            Count(element, added[i].Value.Length);
            _builder.Attribute(added[i].Name, added[i].Value);
        }
        if (given is not null)
            Fixups.Send(element, _parents.Peek(), _builder);

        _parents.Push(element);
        CopyChildren(element, null);
        _parents.Pop();
        _builder.EndElement();
    }

    private void CopyAttribute(Node attribute)
    {
        Count(attribute, attribute.Text.Length);
        _builder.Attribute(attribute.Name!, attribute.Text);
        CopyLocation(attribute);
        if (attribute.AttributeType != AttributeType.Plain)
            _builder.SetAttributeType(attribute.AttributeType);
    }

    private void CopyLocation(Node node)
    {
        if (_options.TracksLocations && node.Location is { } location)
            _builder.SetLocation(location);
    }

    /// <param name="include">The <c>xi:include</c>.</param>
    /// <param name="outer">The attributes from an inclusion that has selected this one.</param>
    private void Include(Node include, Dictionary<QName, string?>? outer)
    {
        if (!_open.Add(include))
            throw Error(include, "This xi:include includes itself");
        if (_open.Count > Limits.EntityNesting)
            throw Limits.Exceeded(ResourceLimit.EntityNesting, include.Location);
        Count(include, 0);

        Node fallback = FallbackOf(include);
        Sequence included = _resources.Find(include, out string? failure);
        Dictionary<QName, string?> given = failure is null ? Fixups.SetBy(include) : [];
        foreach ((QName name, string? value) in outer ?? [])
            given[name] = value;
        foreach (Item node in included)
            CopyIncluded(node.AsNode, given);
        if (failure is not null)
        {
            if (!fallback.Exists)
                throw Error(include, failure);
            _gate.Warn(Warning.IncludeFallback, $"The xi:fallback is used. {failure}", include.Location);
            CopyChildren(fallback, given);
        }
        _open.Remove(include);
    }

    private void Count(Node node, int characters)
    {
        _copied += characters + 1;
        if (Limits.IsOverExpanded(_copied, _resources.InputSize))
            throw Limits.Exceeded(ResourceLimit.EntityExpansion, node.Location);
    }
}
