using XPath.Core.Output;
using XPath.Core.Resources;
using XPath.Core.Trees;
using XPath.Core.Types.Schemas;

namespace XPath.Core.Reading.Validating;

/// <summary>A request for validation (F&amp;O 4.0 §17.2.4): strict, lax or against a type.</summary>
internal sealed record Validation(Schema Schema)
{
    private static readonly QName SchemaLocation = QName.Of(Namespaces.SchemaInstance, "schemaLocation");
    private static readonly QName NoNamespaceLocation =
        QName.Of(Namespaces.SchemaInstance, "noNamespaceSchemaLocation");

    public bool IsLax { get; init; }

    public SchemaType? Type { get; init; }

    /// <summary>The code of every error. Without one they have those of XSLT 4.0 §25.4.</summary>
    public ErrorCode? Failure { get; init; }

    /// <summary>
    /// Whether the first error is raised at once. Otherwise a <see cref="ValidationException"/> has all.
    /// </summary>
    public bool StopsAtFirstError { get; init; }

    /// <summary>
    /// Whether an <c>xs:ENTITY</c> must name an unparsed entity. XSD asks for that, and F&amp;O 4.0 §17.2.4 does not.
    /// </summary>
    public bool ChecksEntities { get; init; }

    /// <summary>Takes each error as it is found. If it is set, none is kept or raised.</summary>
    public Action<ProcessingException>? Report { get; init; }

    /// <summary>Whether the schemas that a document names with <c>xsi:schemaLocation</c> are used too.</summary>
    public bool UsesHints { get; init; }

    /// <summary>An error, by default that for a node which is not valid.</summary>
    public ProcessingException Error(string message, Location? location, ErrorCode? code = null) =>
        (Failure ?? code ?? (Type is not null ? ErrorCode.XTTE1540 : IsLax ? ErrorCode.XTTE1515 : ErrorCode.XTTE1510))
            .Error(message, location);

    /// <summary>The stage that does it, in front of another.</summary>
    public Receiver Before(Receiver next) => Schema.Validate(this, next);

    /// <summary>Validates a document or an element for its errors alone.</summary>
    public void Check(Node node) => Send(node, Before(new Discarding()));

    /// <summary>A validated copy of a document, an element or an attribute.</summary>
    public Node Apply(Node node, ResourceGate gate, ReadOptions? options = null)
    {
        if (UsesHints)
        {
            string? home = (options?.Trust ?? default).HomeOf(node.Tree.BaseUri);
            Schema extended = Schema.With(HintsIn(node, home ?? ""), gate, Failure ?? ErrorCode.FODC0014);
            return (this with { Schema = extended, UsesHints = false }).Apply(node, gate, options);
        }

        if (node.Kind == NodeKind.Attribute)
        {
            Annotation? annotation = Schema.ValidateAttribute(this, node);
            return Orphans.Attribute(node.Name!, annotation?.Type.Normalize(node.StringValue) ?? node.Text, annotation);
        }

        TreeBuilder builder = (options ?? new ReadOptions { TracksLocations = true }).NewBuilder();
        Send(node, Before(builder));
        string? documentUri = node.Kind == NodeKind.Document ? node.Tree.Details?.DocumentUri : null;
        return builder.FinishAndRelease(node.Parent.Exists ? node.Parent.BaseUri : node.Tree.BaseUri, documentUri);
    }

    private static IEnumerable<SchemaImport> HintsIn(Node top, string askedBy)
    {
        for (int i = top.Index; i < top.Tree.After(top.Index); i++)
        {
            var node = new Node(top.Tree, i);
            string[] pairs = node.Kind != NodeKind.Attribute ? []
                : node.Name == SchemaLocation ? XmlCharacters.Tokens(node.StringValue)
                : node.Name == NoNamespaceLocation ? ["", XmlCharacters.Trim(node.StringValue)]
                : [];
            for (int pair = 0; pair + 1 < pairs.Length; pair += 2)
            {
                string uri = UriReference.Resolve(node.BaseUri, pairs[pair + 1]);
                yield return new(pairs[pair], uri, Node.None, node.Location) { AskedBy = askedBy };
            }
        }
    }

    /// <summary>Sends the nodes with their places, for the errors to have.</summary>
    private static void Send(Node top, Receiver stage)
    {
        Tree tree = top.Tree;
        int outside = tree.Records[top.Index].Parent, open = outside;
        for (int i = top.Index; i < tree.After(top.Index); i++)
        {
            for (; open != tree.Records[i].Parent; open = tree.Records[open].Parent)
                stage.EndElement();
            NodeEvents.SendShallow(new Node(tree, i), stage);
            if (new Node(tree, i).Location is { } location)
                stage.SetLocation(location);
            if (tree.KindOf(i) == NodeKind.Document)
                SendEntities(tree, stage);
            open = tree.IsContainer(i) ? i : open;
        }

        for (; open != outside && tree.KindOf(open) == NodeKind.Element; open = tree.Records[open].Parent)
            stage.EndElement();
        if (top.Kind == NodeKind.Document)
            stage.EndDocument();
    }

    private static void SendEntities(Tree tree, Receiver stage)
    {
        foreach ((string name, UnparsedEntity entity) in tree.Details?.UnparsedEntities ?? [])
            stage.DeclareUnparsedEntity(name, entity);
    }
}
