using TestRunner.Catalogs;
using XPath.Core.Reading;
using XPath.Core.Resources;
using Xslt.Runtime.Functions;

namespace TestRunner.XsltSuite;

/// <summary>The documents, resources and collections that the environment of a case offers.</summary>
internal sealed class XsltEnvironment
{
    private readonly EnvironmentResources _resources = new();

    public XsltEnvironment(XElement? environment)
    {
        Schemas = new EnvironmentSchemas(environment);
        Policy = _resources.Policy;
        foreach (XElement part in environment?.Elements() ?? [])
            Add(part);
        if (Principal?.IsSet("xinclude") == true)
            Policy = Policy.WithXInclude();
    }

    public ResourcePolicy Policy { get; }

    public EnvironmentSchemas Schemas { get; }

    /// <summary>The element that describes the principal source, if there is one.</summary>
    public XElement? Principal { get; private set; }

    /// <summary>The principal source, or what it selects from a document that is read in the given way.</summary>
    public Source? PrincipalSource(ReadOptions options)
    {
        Source? document = Principal is not null && DocumentOf(Principal) is { } found
            ? Schemas.Validate(found, Principal)
            : null;
        if (Principal?.Optional("select") is null)
            return document;
        Sequence? root = document?.Read(new ResourceGate(Policy, [], null), options);
        return Source.FromValue(CatalogExpressions.Select(Principal, root));
    }

    private static Source? DocumentOf(XElement part) =>
        part.Child("content") is { } content ? Source.FromString(content.Value, new Uri(part.FileUri))
        : part.Optional("file") is not null ? Source.FromFile(part.PathOf("file"), SourceFormat.Xml)
        : null;

    private void Add(XElement part)
    {
        switch (part.Name.LocalName)
        {
            case "source" or "resource":
                Principal = part.Optional("role") == "." ? part : Principal;
                AddResource(part);
                break;
            case "context-item":
                Principal = part;
                break;
            case "collection":
                _resources.AddCollection(part, part.Children("source").Select(AddMember).OfType<Source>());
                break;

            // These are read with the test, or else the case names what it needs of them in a dependency.
            case "stylesheet" or "package" or "param" or "output" or "schema" or "collation" or "description":
                break;
            default:
                throw new InvalidDataException($"<{part.Name.LocalName}> is not supported in an environment.");
        }
    }

    /// <summary>A fragment identifier makes an element of the document the member.</summary>
    private Source? AddMember(XElement part)
    {
        Source? source = AddResource(part);
        if (source is null || part.Optional("file")?.Contains('#') != true)
            return source;
        Sequence document = source.Read(new ResourceGate(Policy, [], null), ReadOptions.Default);
        return Source.FromValue(DocumentFunction.Select(document.Only.AsNode, UriReference.Parse(part.UriOf("file"))));
    }

    private Source? AddResource(XElement part)
    {
        if (part.Optional("uri") is null)
            return DocumentOf(part);

        // The runner reads nothing from the network. A case that needs such a resource fails when it asks for it.
        if (part.Optional("file") is not null && FileUris.ToPath(part.UriOf("file")) is null)
            return null;
        string uri = part.UriOf("uri");
        Source source = part.Child("content") is { } content
            ? Source.FromString(content.Value, new Uri(uri))
            : EnvironmentResources.FileOf(part, uri);
        return _resources.Add(uri, Schemas.Validate(source, part));
    }
}
