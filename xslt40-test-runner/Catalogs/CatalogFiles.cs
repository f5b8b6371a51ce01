using System.Xml;
using XPath.Core.Resources;

namespace TestRunner.Catalogs;

/// <summary>Reads the files of a catalog, and the attributes that refer from one to another.</summary>
internal static class CatalogFiles
{
    public static XElement Load(string path)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Parse, XmlResolver = null };
        try
        {
            using FileStream file = File.OpenRead(path);
            using var reader = XmlReader.Create(file, settings);
            var document = XDocument.Load(reader);
            document.AddAnnotation(new Origin(FileUris.FromPath(path)));
            return document.Root!;
        }
        catch (XmlException e)
        {
            throw new InvalidDataException($"{path} is not well-formed: {e.Message}", e);
        }
    }

    extension(XElement element)
    {
        /// <summary>The URI of the file that holds the element.</summary>
        public string FileUri => element.Document!.Annotation<Origin>()!.Uri;

        /// <summary>The children with a local name, in the element's own namespace.</summary>
        public IEnumerable<XElement> Children(string name) => element.Elements(element.Name.Namespace + name);

        public XElement? Child(string name) => element.Element(element.Name.Namespace + name);

        public string? Optional(string attribute) => element.Attribute(attribute)?.Value;

        public string Required(string attribute) => element.Optional(attribute)
            ?? throw new InvalidDataException($"<{element.Name.LocalName}> in {element.FileUri} has no @{attribute}.");

        public bool IsSet(string attribute) => element.Optional(attribute) is "true" or "1" or "yes";

        /// <summary>The absolute form of the URI in an attribute.</summary>
        public string UriOf(string attribute) => UriReference.Resolve(element.FileUri, element.Required(attribute));

        public string PathOf(string attribute) => FileUris.ToPath(element.UriOf(attribute))
            ?? throw new InvalidDataException($"{element.UriOf(attribute)} is not a local file.");

        /// <summary>The text of the file that <c>@file</c> names, or else that of the element.</summary>
        public string Content() =>
            element.Optional("file") is null ? element.Value : File.ReadAllText(element.PathOf("file"));

        /// <summary>Expands a lexical QName or an EQName. A name without a prefix is in the given namespace.</summary>
        public QName Expand(string name, string defaultNamespace = "") => Split(name) switch
        {
            [['Q', '{', .. var uri], var local] => QName.Of(uri, local),
            [var prefix, var local] => QName.Of(
                prefix,
                element.GetNamespaceOfPrefix(prefix)?.NamespaceName ?? Namespaces.Conventional.Lookup(prefix)
                    ?? throw new InvalidDataException($"The prefix of {name} is not declared."),
                local),
            _ => QName.Of(defaultNamespace, name),
        };
    }

    private static string[] Split(string name) => name.Split(name.Contains('}') ? '}' : ':');

    private sealed record Origin(string Uri);
}
