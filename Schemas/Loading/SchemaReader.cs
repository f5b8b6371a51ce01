using XPath.Core.Reading;
using XPath.Core.Reading.Validating;
using XPath.Core.Resources;

namespace Xslt.Schemas.Loading;

/// <summary>Reads schema documents, and all that they bring in, through the gate.</summary>
/// <param name="gate">The way to them.</param>
/// <param name="failure">The code of every error.</param>
/// <param name="known">The documents that have been read already, and are not read again.</param>
/// <param name="supplied">Those that the host has supplied, which are found by their namespaces.</param>
internal sealed class SchemaReader(
    ResourceGate gate, ErrorCode failure, IEnumerable<SchemaDocument> known, SchemaParts supplied)
{
    private static readonly ReadOptions Options =
        new() { TracksLocations = true, IsTrusted = true, ExpandsIncludes = false };
    private static readonly Lazy<SchemaDocument> Xml = Shared("xml.xsd");
    private static readonly Lazy<SchemaDocument> Functions = Shared("functions.xsd");

    private readonly Dictionary<string, SchemaDocument> _read = SchemaDocument.Closure(known.Concat(supplied.Documents))
        .Where(document => document.Uri is not null)
        .DistinctBy(document => KeyOf(document.Uri!))
        .ToDictionary(document => KeyOf(document.Uri!));

    /// <summary>Whether some request can be met only by the host's <c>XmlSchemaSet</c>.</summary>
    public bool NeedsCompiled { get; private set; }

    /// <summary>The schema document that the product has for a namespace, or null.</summary>
    public static SchemaDocument? BuiltIn(string? uri) =>
        uri == Namespaces.Xml ? Xml.Value : uri == Namespaces.Functions ? Functions.Value : null;

    /// <summary>The documents for a request. There are none for a namespace of which nothing is known.</summary>
    public SchemaDocument[] Read(SchemaImport import)
    {
        try
        {
            SchemaDocument[] found = import.Inline.Exists ? [Add(import.Inline, null, import)] : Find(import);
            return import.Namespace is { } uri && Array.Find(found, one => one.TargetNamespace != uri) is { } other
                ? throw failure.Error(
                    $"Expected a schema for the namespace \"{import.Namespace}\", "
                    + $"but that of {other.Uri} is \"{other.TargetNamespace}\"")
                : found;
        }
        catch (ProcessingException error) when (error.Locate(import.Location))
        {
            throw;
        }
    }

    /// <summary>A document that the host has named, and which the gate therefore is not asked about.</summary>
    public SchemaDocument Read(Source source) => Read(source.Uri, source, new SchemaImport(null, source.Uri));

    private static string KeyOf(string uri) => FileUris.ToPath(uri) ?? uri;

    private static Lazy<SchemaDocument> Shared(string name) => new(() => RunGuard.Unguarded(() => ReadBuiltIn(name)));

    private static SchemaDocument ReadBuiltIn(string name)
    {
        using Stream stream = typeof(SchemaReader).Assembly.GetManifestResourceStream(name)!;
        var reader =
            new SchemaReader(new ResourceGate(ResourcePolicy.None, [], null), ErrorCode.FODC0015, [], SchemaParts.None);
        return reader.Read(Source.FromStream(stream));
    }

    /// <summary>A location is a hint: where it fails, what is known for the namespace will do.</summary>
    private SchemaDocument[] Find(SchemaImport import)
    {
        if (BuiltIn(import.Namespace) is { } builtIn)
            return [builtIn];
        if (import.Uri is null || supplied.Compiled?.Contains(import.Namespace ?? Namespaces.Xmlns) == true)
            return Supplied(import.Namespace);
        if (_read.TryGetValue(KeyOf(import.Uri), out SchemaDocument? read))
            return [read];
        try
        {
            Source source = import.AskedBy is null
                ? gate.Find(import.Uri, failure)
                : gate.FindIncluded(import.Uri, import.AskedBy, isTrusted: false);
            return [Read(import.Uri, source, import)];
        }
        catch (ProcessingException error) when (error.Location is null && Supplied(import.Namespace).Length > 0)
        {
            return Supplied(import.Namespace);
        }
    }

    private SchemaDocument[] Supplied(string? uri)
    {
        NeedsCompiled |= uri is not null && supplied.Compiled?.Contains(uri) == true;
        return uri is null ? [] : supplied.For(uri);
    }

    private SchemaDocument Read(string? uri, Source source, SchemaImport import)
    {
        if (uri is not null && _read.TryGetValue(KeyOf(uri), out SchemaDocument? read))
            return read;
        Node document = gate.ReadXml(uri!, Options with { IsTrusted = import.AskedBy is null }, failure, source);
        return Add(document.Kind == NodeKind.Document ? document.FirstElement : document, uri, import);
    }

    private SchemaDocument Add(Node root, string? uri, SchemaImport import)
    {
        StackGuard.Check();
        if (!root.Exists || root.Name?.Is(Namespaces.Schema, "schema") != true)
            throw failure.Error($"{uri ?? "The document"} is not a schema", root.Exists ? root.Location : null);
        var document = new SchemaDocument(root, uri, new SchemaText(root, failure, gate.Limits));
        if (uri is not null)
            _read[KeyOf(uri)] = document;
        for (int i = 0; i < document.Referenced.Length; i++)
            document.Referenced[i] = Follow(document.Text.References[i], import);
        return document;
    }

    private SchemaDocument? Follow(Node reference, SchemaImport outer)
    {
        string? uri = reference.AttributeValue(QName.Of("schemaLocation")) is { } location
            ? UriReference.Resolve(reference.BaseUri, XmlCharacters.Trim(location))
            : null;
        string? wanted = reference.Name!.Local == "import"
            ? XmlCharacters.Trim(reference.AttributeValue(QName.Of("namespace")) ?? "")
            : null;
        if (uri is not null && !outer.IsTrusted && BuiltIn(wanted) is null)
        {
            string message = $"The schema is not trusted to read {uri}. To allow it, set the option trusted";
            throw ErrorCode.FODC0016.Error(message, reference.Location);
        }

        return Read(outer with { Namespace = wanted, Uri = uri, Inline = Node.None, Location = reference.Location })
            .FirstOrDefault();
    }
}
