namespace Xslt.Schematron.Rules;

/// <summary>The names of the Schematron Validation Report Language.</summary>
internal static class Svrl
{
    public const string Namespace = "http://purl.oclc.org/dsdl/svrl";

    public static QName Name(string local) => QName.Of("svrl", Namespace, local);

    /// <summary>The local name of an element of SVRL, and null for any other node.</summary>
    public static string? KindOf(Node node) =>
        node.Kind == NodeKind.Element && node.Name!.Namespace == Namespace ? node.Name.Local : null;
}
