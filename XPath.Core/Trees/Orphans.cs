using XPath.Core.Types.Schemas;

namespace XPath.Core.Trees;

/// <summary>Makes the trees of one or two nodes, which need no <see cref="TreeBuilder"/>.</summary>
internal static class Orphans
{
    private static readonly int[] TextCodes = [(int)NodeKind.Text];
    private static readonly int[] TextDocumentCodes = [(int)NodeKind.Document, (int)NodeKind.Text];

    /// <summary>The records of a document with only text depend on its length alone, so short ones share them.</summary>
    private static readonly NodeRecord[]?[] ShortTextDocuments = new NodeRecord[64][];

    /// <summary>A text node, which may be empty as it has no parent.</summary>
    public static Node Text(ReadOnlySpan<char> text) =>
        new Tree(1, TextCodes, [new() { Parent = -1, End = text.Length }], [], text.ToArray(), []).Root;

    /// <summary>A document node with nothing but this text.</summary>
    public static Node TextDocument(ReadOnlySpan<char> text, string? baseUri)
    {
        int count = text.IsEmpty ? 1 : 2;
        NodeRecord[] records = text.Length < ShortTextDocuments.Length
            ? ShortTextDocuments[text.Length] ??= Records(text.Length)
            : Records(text.Length);
        return new Tree(count, TextDocumentCodes, records, [], text.ToArray(), []) { BaseUri = baseUri }.Root;

        NodeRecord[] Records(int length) => [new() { Parent = -1, Start = 1, End = count }, new() { End = length }];
    }

    public static Node Attribute(QName name, ReadOnlySpan<char> value, Annotation? annotation = null) =>
        Leaf(NodeKind.Attribute, name, value, null, annotation);

    public static Node Comment(ReadOnlySpan<char> text) => Leaf(NodeKind.Comment, null, text);

    public static Node ProcessingInstruction(QName target, ReadOnlySpan<char> data) =>
        Leaf(NodeKind.ProcessingInstruction, target, data);

    public static Node Namespace(NamespaceBinding binding, TreeDetails? details = null) =>
        Leaf(NodeKind.Namespace, binding.Prefix.Length == 0 ? null : QName.Of(binding.Prefix), binding.Uri, details);

    private static Node Leaf(
        NodeKind kind, QName? name, ReadOnlySpan<char> value, TreeDetails? details = null, Annotation? annotation = null)
    {
        NodeRecord[] records = [new() { Parent = -1, End = value.Length }];
        return new Tree(1, [NodeCode.Of(kind, name)], records, name is null ? [] : [name], [], value.ToArray())
        {
            Details = details,
            Annotations = annotation is null ? null : [annotation],
        }.Root;
    }
}
