namespace XPath.Core.Trees;

/// <summary>The seven kinds of XNode. A kind is the low bits of a <see cref="NodeCode"/>.</summary>
internal enum NodeKind
{
    Document,
    Element,
    Attribute,
    Text,
    Comment,
    ProcessingInstruction,
    Namespace,
}

/// <summary>A node's kind and name in one integer, so that a name test is one comparison.</summary>
internal static class NodeCode
{
    public const int KindMask = 7;
    private const int KindBits = 3;

    public static int Of(NodeKind kind, QName? name) => ((name?.Fingerprint ?? 0) << KindBits) | (int)kind;

    public static NodeKind KindOf(int code) => (NodeKind)(code & KindMask);
}
