using XPath.Core.Reading;
using XPath.Core.Resources;
using Xslt.Compiler.Modules;

namespace Xslt.Schematron.Rules;

/// <summary>Reads a schema, follows its <c>include</c> and <c>extends href</c>, and checks its syntax.</summary>
internal sealed class RuleReader(ResourceGate gate)
{
    private readonly Dictionary<string, Node> _documents = [];
    private readonly HashSet<Node> _open = [];
    private int _inclusions;

    public RuleElement ReadSchema(Node schema) => Read(schema, null);

    private static Node ElementWithId(Node document, string id)
    {
        foreach (Node node in document.Along(Axis.Descendant))
        {
            if (node.Kind == NodeKind.Element
                && (new RuleElement(node)["id"] ?? node.AttributeValue(XmlNames.Id)) == id)
                return node;
        }
        return Node.None;
    }

    private RuleElement Read(Node node, RuleElement? parent)
    {
        var element = new RuleElement(node);
        if (element.Kind is null)
        {
            RuleSyntax.CheckForeign(element, gate);
            return element;
        }
        RuleSyntax.Check(element, parent, gate);
        if (RuleSyntax.HasText(element))
            CheckContent(node, element);
        else
            AddChildren(node, element);
        return element;
    }

    private void CheckContent(Node node, RuleElement holder)
    {
        RunGuard.Descend();
        foreach (Node child in node.Children)
        {
            if (RuleElement.KindOf(child) is not null)
                Read(child, holder);
            else if (child.Kind == NodeKind.Element)
                CheckContent(child, holder);
        }
    }

    private void AddChildren(Node node, RuleElement parent)
    {
        foreach (Node child in node.Children)
        {
            if (child.Kind == NodeKind.Element)
                Add(child, parent);
        }
    }

    private void Add(Node node, RuleElement parent)
    {
        RunGuard.Descend();
        string? kind = RuleElement.KindOf(node);
        var reference = kind is "include" or "extends" ? new RuleElement(node) : null;
        if (reference is null || (kind == "extends" && reference["href"] is null))
        {
            parent.Children.Add(Read(node, parent));
            return;
        }

        // A file is read each time that it is named, so a few that each name the next twice are very many.
        if (++_inclusions > gate.Limits.Nesting)
            throw gate.Limits.Exceeded(ResourceLimit.Nesting, "More than # inclusions are made", node.Location);
        Node target = Find(reference);
        if (!_open.Add(target))
            throw reference.Error($"{reference["href"]} includes itself", "href");
        if (kind == "include")
            Add(target, parent);
        else
            AddChildren(target, parent);
        _open.Remove(target);
    }

    private Node Find(RuleElement reference)
    {
        string href = RuleSyntax.Require(reference, "href");
        UriReference parts = UriReference.Parse(href);
        string file = (parts with { Fragment = "" }).ToString();
        Node document = file.Length == 0
            ? reference.Node.Root
            : Document(UriReference.Resolve(reference.Node.BaseUri, file), reference);
        Node target = parts.Fragment is ['#', .. var id] ? ElementWithId(document, id) : document.FirstElement;
        if (!target.Exists)
            throw reference.Error($"There is no element at {href}", "href");
        return target.Name!.Namespace is RuleElement.Namespace or Namespaces.Xslt
            ? target
            : throw reference.Error($"{href} holds {target}, which is not in {RuleElement.Namespace}", "href");
    }

    private Node Document(string uri, RuleElement reference)
    {
        try
        {
            if (!_documents.TryGetValue(uri, out Node document))
                _documents[uri] = document = gate.ReadXml(uri, ModuleLoader.ReadOptions, ErrorCode.InvalidRules);
            return document;
        }
        catch (ProcessingException error) when (error.Locate(reference.LocationOf("href")))
        {
            throw;
        }
    }
}
