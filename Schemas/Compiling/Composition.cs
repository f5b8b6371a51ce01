using Xslt.Schemas.Documents;
using Overrides = System.Collections.Immutable.ImmutableDictionary<
    (Xslt.Schemas.Compiling.SymbolSpace?, string?), Xslt.Schemas.Documents.SyntaxNode>;

namespace Xslt.Schemas.Compiling;

/// <summary>
/// Gathers the definitions of a schema from its documents, through include, import, redefine and override (XSD 1.1
/// part 1 §4.2). A document is visited once for each namespace and set of overrides that it is reached with.
/// </summary>
internal sealed class Composition(FaultLog faults)
{
    private readonly Dictionary<(SchemaDocument, string), List<Overrides>> _visits = [];
    private readonly HashSet<SchemaDocument> _reported = [];
    private readonly List<(SchemaReference Reference, string Namespace)> _unread = [];

    /// <summary>The namespaces for which a document is named, so that no built-in one is needed.</summary>
    private readonly HashSet<string> _ownNamespaces = [];

    public Definitions Definitions { get; } = new();

    /// <summary>The children of <c>xs:redefine</c>, each with what it replaces in its context.</summary>
    public List<SchemaElement> Redefinitions { get; } = [];

    /// <summary>The <c>xs:schema</c> element of each visit.</summary>
    public List<SchemaElement> Roots { get; } = [];

    public void Gather(List<SchemaDocument> documents)
    {
        _ownNamespaces.UnionWith(documents.Where(document => !IsBuiltIn(document)).Select(own => own.TargetNamespace));
        foreach (SchemaDocument document in documents)
            Visit(document, document.TargetNamespace, Overrides.Empty);
        foreach ((SchemaReference reference, string uri) in _unread)
        {
            if (reference.Imported is not null && _reported.Any(document => document.TargetNamespace == uri))
                continue;
            Definitions.Unread.TryAdd(uri, reference.WhyUnread!);
            string warning = $"This {reference.Node.Kind} is left out. {reference.WhyUnread}";
            faults.Warn(warning, reference.Node.Location, Warning.MissingSchema);
        }
    }

    private static bool IsBuiltIn(SchemaDocument document) => document == SchemaReader.BuiltIn(document.TargetNamespace);

    private static (SymbolSpace?, string?) KeyOf(SyntaxNode node) => (Definitions.SpaceOf(node.Kind), node["name"]);

    private static bool AreSame(Overrides one, Overrides other) => one.Count == other.Count && one.All(other.Contains);

    private void Visit(SchemaDocument document, string targetNamespace, Overrides overrides)
    {
        RunGuard.Descend();
        if (IsBuiltIn(document) && _ownNamespaces.Contains(targetNamespace))
            return;
        if (!_visits.TryGetValue((document, targetNamespace), out List<Overrides>? earlier))
            _visits[(document, targetNamespace)] = earlier = [];
        if (earlier.Exists(other => AreSame(other, overrides)))
            return;
        earlier.Add(overrides);
        foreach (Fault fault in _reported.Add(document) ? document.Faults : [])
            faults.Tolerate(fault.Message, fault.Location);

        var context = new DocumentContext(document, targetNamespace, faults);
        Roots.Add(new(document.Root, context));
        foreach (SyntaxNode child in document.Root.Children)
        {
            if (Definitions.SpaceOf(child.Kind) is not null)
                Definitions.Add(
                    new(overrides.IsEmpty ? child : overrides.GetValueOrDefault(KeyOf(child), child), context));
        }
        foreach (SchemaReference reference in document.References)
            Follow(reference, new SchemaElement(reference.Node, context), overrides);
    }

    private void Follow(SchemaReference reference, SchemaElement element, Overrides overrides)
    {
        string own = element.Context.TargetNamespace;
        Definitions.ImportsXml |= reference.Imported == Namespaces.Xml;
        if (reference.Imported == element.Context.Document.TargetNamespace)
            element.Reject($"A schema for {Wording.Namespace(reference.Imported)} cannot import it. Use an include");
        if (reference.Document is not { } other)
        {
            if (element is { Kind: "redefine", Node.Children: [_, ..] })
                throw element.Error(reference.WhyUnread ?? "There is no schema to redefine");
            if (reference.WhyUnread is not null)
                _unread.Add((reference, reference.Imported ?? own));
        }
        else if (reference.Imported is not null)
        {
            Visit(other, other.TargetNamespace, Overrides.Empty);
        }
        else if (other.TargetNamespace != own && other.TargetNamespace.Length > 0)
        {
            throw element.Error($"Expected a schema for {Wording.Namespace(own)}, but found one for "
                + $"{Wording.Namespace(other.TargetNamespace)}. That needs an import");
        }
        else if (element.Kind == "redefine")
        {
            Visit(other, own, Overrides.Empty);
            foreach (SyntaxNode child in element.Node.Children)
                Redefine(new(overrides.GetValueOrDefault(KeyOf(child), child), element.Context), other);
        }
        else
        {
            Visit(other, own, OverridesIn(element).SetItems(overrides));
        }
    }

    private static Overrides OverridesIn(SchemaElement element)
    {
        Overrides overrides = Overrides.Empty;
        foreach (SchemaElement child in element.Children)
        {
            overrides = overrides.ContainsKey(KeyOf(child.Node))
                ? throw child.Error($"{child["name"]} is overridden twice", "name")
                : overrides.Add(KeyOf(child.Node), child.Node);
        }
        return overrides;
    }

    private void Redefine(SchemaElement element, SchemaDocument redefined)
    {
        SymbolSpace space = Definitions.SpaceOf(element.Kind)!.Value;
        SchemaElement? original = Definitions[space].GetValueOrDefault(element.Name);
        if (original?.Node == element.Node)
            return;
        if (original?.Context.Document == element.Context.Document)
        {
            element.Tolerate(
                $"The {element.Kind} {element["name"]} is redefined in the document that defines it", "name");
            return;
        }

        if (original?.Kind != element.Kind
            || !SchemaDocument.Closure([redefined], followsImports: false).Contains(original.Context.Document))
        {
            throw element.Error(
                original?.Context.Redefined is null
                    ? $"The redefined schema has no {element.Kind} {element["name"]}"
                    : $"The {element.Kind} {element["name"]} is redefined twice",
                "name");
        }

        DocumentContext outer = element.Context;
        var context = new DocumentContext(outer.Document, outer.TargetNamespace, faults) { Redefined = original };
        Redefinitions.Add(Definitions[space][element.Name] = element with { Context = context });
    }
}
