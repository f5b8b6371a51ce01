using Xslt.Schematron.Rules;

namespace Xslt.Schematron.Generating;

/// <summary>
/// Builds a stylesheet as a tree. Each element gets the place and the base URI of the element of the schema that it
/// stands for, so that errors point there and relative URIs are resolved from there.
/// </summary>
internal sealed class XsltWriter
{
    private readonly TreeBuilder _tree = new();
    private readonly Stack<(Node Origin, string? BaseUri)> _open = [];
    private readonly Dictionary<NamespaceScope, NamespaceScope> _embeddedScopes = [];
    private readonly NamespaceScope _scope;

    public XsltWriter(RuleSchema schema)
    {
        _scope = Namespaces.Conventional.With(schema.Root.Node.Scope.Bindings).With("", "");
        foreach ((string prefix, string uri) in schema.Prefixes)
            _scope = _scope.With(prefix, uri);
        _tree.StartDocument();
    }

    /// <summary>Starts an XSLT element.</summary>
    public XsltWriter Start(string instruction, Node origin) =>
        Start(QName.Of("xsl", Namespaces.Xslt, instruction), origin);

    public XsltWriter Start(QName name, Node origin) => Start(name, origin, _scope);

    /// <summary>Starts a copy of a foreign element, which has the schema's prefixes besides its own.</summary>
    public XsltWriter StartCopy(Node element)
    {
        if (!_embeddedScopes.TryGetValue(element.Scope, out NamespaceScope? scope))
            _embeddedScopes[element.Scope] = scope = _scope.With(element.Scope.Bindings);
        return Start(element.Name!, element, scope);
    }

    /// <summary>Adds an attribute, unless there is no value.</summary>
    public XsltWriter With(string name, string? value) => value is null ? this : With(name, new Query(value, null));

    public XsltWriter With(string name, Query value) => With(QName.Of(name), value);

    public XsltWriter With(QName name, Query value)
    {
        _tree.Attribute(name, value.Text);
        return At(value.Location);
    }

    /// <summary>Gives a literal result element the attribute of a node as it is, and not as a value template.</summary>
    public XsltWriter WithFixed(QName name, Node attribute) => attribute.Exists
        ? With(name, new Query(attribute.StringValue.Replace("{", "{{").Replace("}", "}}"), attribute.Location))
        : this;

    public XsltWriter Text(Node text)
    {
        _tree.Text(text.Text);
        return At(text.Location);
    }

    public XsltWriter End()
    {
        _tree.EndElement();
        _open.Pop();
        return this;
    }

    public Node Finish(string? uri)
    {
        _tree.EndDocument();
        return _tree.FinishAndRelease(uri);
    }

    private XsltWriter Start(QName name, Node origin, NamespaceScope scope)
    {
        RunGuard.Check();
        _tree.StartElement(name, scope);
        _open.TryPeek(out (Node Origin, string? BaseUri) parent);
        string? baseUri = origin == parent.Origin ? parent.BaseUri : origin.BaseUri;
        if (baseUri is not null && baseUri != parent.BaseUri)
            _tree.SetEntityBase(baseUri);
        _open.Push((origin, baseUri));
        return At(origin.Location);
    }

    private XsltWriter At(Location? location)
    {
        if (location is not null)
            _tree.SetLocation(location);
        return this;
    }
}
