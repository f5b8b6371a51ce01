using XPath.Core.Reading;
using XPath.Core.Reading.Validating;
using XPath.Core.Resources;

namespace Xslt.Schemas.Documents;

/// <summary>Reads schema documents, and all that they bring in, through the gate.</summary>
/// <param name="gate">The way to them.</param>
/// <param name="version">The version of XSD that they are read as.</param>
/// <param name="failure">The code of every error.</param>
/// <param name="known">The documents that have been read already, and are not read again.</param>
/// <param name="supplied">Those that the host has supplied, which are found by their namespaces.</param>
internal sealed class SchemaReader(
    ResourceGate gate, XsdVersion version, ErrorCode failure, SchemaParts known, SchemaParts supplied)
{
    private static readonly ReadOptions Options =
        new() { TracksLocations = true, Trust = DocumentTrust.Full, ExpandsIncludes = false };
    private static readonly Lazy<SchemaDocument> Xml = Shared("xml.xsd");
    private static readonly Lazy<SchemaDocument> Functions = Shared("functions.xsd");

    private readonly Dictionary<string, SchemaDocument> _read = ByKey([.. known.Documents, .. supplied.Documents]);

    /// <summary>The schema document that the product has for a namespace, or null.</summary>
    public static SchemaDocument? BuiltIn(string? uri) =>
        uri == Namespaces.Xml ? Xml.Value : uri == Namespaces.Functions ? Functions.Value : null;

    /// <summary>The documents for a request. There are none for a namespace of which nothing is known.</summary>
    public SchemaDocument[] Read(SchemaImport import)
    {
        SchemaDocument[] found = Read(import, out ProcessingException? unread);
        return unread is null ? found : throw unread;
    }

    /// <summary>A document that the host has named, and which the gate therefore is not asked about.</summary>
    public SchemaDocument Read(Source source) => Read(source.Uri, source, new SchemaImport(null, source.Uri));

    private static string KeyOf(string uri) => FileUris.ToPath(uri) ?? uri;

    private static Dictionary<string, SchemaDocument> ByKey(SchemaDocument[] documents)
    {
        Dictionary<string, SchemaDocument> all = [];
        foreach (SchemaDocument document in SchemaDocument.Closure(documents))
        {
            if (document.Uri is not null)
                all.TryAdd(KeyOf(document.Uri), document);
        }
        return all;
    }

    private static Lazy<SchemaDocument> Shared(string name) => new(() => RunGuard.Unguarded(() => ReadBuiltIn(name)));

    private static SchemaDocument ReadBuiltIn(string name)
    {
        using Stream stream = typeof(SchemaReader).Assembly.GetManifestResourceStream(name)!;
        var gate = new ResourceGate(ResourcePolicy.None, [], null);
        return new SchemaReader(gate, XsdVersion.Version11, ErrorCode.FODC0015, SchemaParts.None, SchemaParts.None)
            .Read(Source.FromStream(stream));
    }

    private SchemaDocument[] Read(SchemaImport import, out ProcessingException? unread)
    {
        try
        {
            unread = null;
            SchemaDocument[] found = import.Inline.Exists
                ? [Add(import.Inline, null, import, ownsTree: false)]
                : Find(import, out unread);
            unread?.Locate(import.Location);
            return import.Namespace is { } uri && Array.Find(found, one => one.TargetNamespace != uri) is { } other
                ? throw failure.Error($"Expected a schema for {Wording.Namespace(uri)}, "
                    + $"but found one for {Wording.Namespace(other.TargetNamespace)}")
                : found;
        }
        catch (ProcessingException error) when (error.Locate(import.Location))
        {
            throw;
        }
    }

    /// <summary>A location is a hint: where it cannot be read, what is known for the namespace will do.</summary>
    private SchemaDocument[] Find(SchemaImport import, out ProcessingException? unread)
    {
        unread = null;
        if (BuiltIn(import.Namespace) is { } builtIn)
            return [builtIn];
        SchemaDocument[] offered = import.Namespace is null ? [] : supplied.For(import.Namespace);
        if (import.Uri is null || offered is [{ IsFromHost: true }, ..])
            return offered;
        if (_read.TryGetValue(KeyOf(import.Uri), out SchemaDocument? read))
            return [read];
        Source source;
        Node root;
        try
        {
            source = import.AskedBy is null
                ? gate.Find(import.Uri, failure)
                : gate.FindIncluded(import.Uri, default(DocumentTrust).ForPartsOf(import.AskedBy));
            root = Parse(import.Uri, source, import);
        }
        catch (ProcessingException error) when (error.Location is null && error.IsCatchable)
        {
            unread = offered.Length == 0 ? error : null;
            return offered;
        }
        return [Add(root, import.Uri, import, ownsTree: !source.IsValue)];
    }

    private SchemaDocument Read(string? uri, Source source, SchemaImport import) =>
        uri is not null && _read.TryGetValue(KeyOf(uri), out SchemaDocument? read)
            ? read
            : Add(Parse(uri, source, import), uri, import, ownsTree: !source.IsValue);

    private Node Parse(string? uri, Source source, SchemaImport import)
    {
        ReadOptions options = import.AskedBy is null ? Options : Options with { Trust = default };
        Node document = gate.ReadXml(uri!, options, failure, source);
        return document.Kind == NodeKind.Document ? document.FirstElement : document;
    }

    private SchemaDocument Add(Node root, string? uri, SchemaImport import, bool ownsTree)
    {
        StackGuard.Check();
        if (!root.Exists || root.Name?.Is(Namespaces.Schema, "schema") != true)
            throw failure.Error($"{uri ?? "The document"} is not a schema", root.Exists ? root.Location : null);
        var document = new SchemaDocument(root, uri, version, failure);
        if (ownsTree)
            root.Tree.Recycle();
        if (uri is not null)
            _read[KeyOf(uri)] = document;
        foreach (SyntaxNode node in document.ReferringNodes)
            document.References.Add(Follow(node, import));
        return document;
    }

    private SchemaReference Follow(SyntaxNode node, SchemaImport outer)
    {
        string? uri = node["schemaLocation"] is { } location ? UriReference.Resolve(node.BaseUri, location) : null;
        string? wanted = node.Kind == "import" ? node["namespace"] ?? "" : null;
        if (uri is not null && !outer.IsTrusted && BuiltIn(wanted) is null)
        {
            string message = $"The schema is not trusted to read {uri}. To allow it, set the option trusted";
            throw ErrorCode.FODC0016.Error(message, node.Location);
        }

        SchemaImport import = outer with { Namespace = wanted, Uri = uri, Inline = Node.None, Location = node.Location };
        SchemaDocument? found = Read(import, out ProcessingException? unread).FirstOrDefault();
        return unread is null || MayBeLeftOut(uri!, isImport: wanted is not null)
            ? new SchemaReference(node, found, unread?.Description)
            : throw unread;
    }

    /// <summary>
    /// §4.2.3, §4.2.6.2: a location need not lead anywhere. But what the policy forbids stays an error, except for the
    /// address on the web that an import so often has.
    /// </summary>
    private bool MayBeLeftOut(string uri, bool isImport) => gate.RefusalOf(uri, isWritten: false) is null
        || (isImport && !uri.StartsWith("file:", StringComparison.OrdinalIgnoreCase));
}
