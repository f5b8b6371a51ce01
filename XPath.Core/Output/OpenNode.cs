namespace XPath.Core.Output;

/// <summary>An element or document that an <see cref="OutputBuilder"/> has started and not yet ended.</summary>
internal struct OpenNode
{
    public bool IsDocument;
    public bool PassesNamespaces;

    private NamespaceScope? _own;
    private NamespaceScope _inherited;
    private NamespaceScope _merged;

    /// <summary>What its children inherit. Null for a document, which passes on what it gets.</summary>
    public NamespaceScope? Passed { readonly get; private set; }

    public void StartDocument() => (IsDocument, Passed) = (true, null);

    /// <summary>
    /// The namespaces in scope on an element. Those at one depth mostly have the same, so the last merge is kept.
    /// </summary>
    public NamespaceScope Merge(NamespaceScope own, NamespaceScope inherited)
    {
        if (own != _own || inherited != _inherited)
        {
            (_own, _inherited) = (own, inherited);
            _merged = inherited == NamespaceScope.Empty ? own : inherited.With(own.Bindings);
        }
        return _merged;
    }

    /// <summary>Notes the namespaces that the start tag was sent with, after a <see cref="Merge"/>.</summary>
    public void Sent(NamespaceScope scope)
    {
        NamespaceScope passed = PassesNamespaces ? scope : _inherited;

        // XSLT 4.0 §5.7.1: an element that does not take the inherited default keeps it from all that it contains.
        if (!PassesNamespaces && passed.DefaultNamespace.Length > 0 && scope.DefaultNamespace.Length == 0)
            passed = passed.With("", "");
        if (passed != Passed)
            Passed = passed;
    }
}
