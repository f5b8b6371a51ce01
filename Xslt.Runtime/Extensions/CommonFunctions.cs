using XPath.Core.Functions.Library;

namespace Xslt.Runtime.Extensions;

/// <summary>The functions of EXSLT Common.</summary>
internal static class CommonFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        DeclareNodeSet(library, "exsl");
        library.Add("exsl:object-type($value as item()*) as xs:string", call => TypeOf(call.Value(0).First));
    }

    /// <summary>A temporary tree is a node already, so only atomic values need converting.</summary>
    public static void DeclareNodeSet(FunctionLibrary library, string prefix, string name = "node-set") => library.Add(
        $"{prefix}:{name}($value as item()*) as node()*", call => ToNodes(call.Value(0)), Dependencies.NewIdentity);

    /// <summary>Elements with one name, each holding a text, that are the children of a new document.</summary>
    public static Sequence Elements(QName name, IEnumerable<string> texts)
    {
        var builder = new TreeBuilder();
        NamespaceScope scope = NamespaceScope.Empty.With(name.Prefix, name.Namespace);
        builder.StartDocument();
        foreach (string text in texts)
        {
            builder.StartElement(name, scope);
            if (text.Length > 0)
                builder.Text(text);
            builder.EndElement();
        }
        builder.EndDocument();
        ItemList elements = ItemList.Rent();
        foreach (Node element in builder.FinishAndRelease(null).Children)
            elements.Add(element);
        return elements.Finish();
    }

    private static Sequence ToNodes(Sequence value) => value.Only.IsNode
        ? value
        : Sequence.Of(Array.ConvertAll(value.ToArray(), item => item.IsNode ? item : Orphans.Text(item.Text)));

    private static string TypeOf(Item item) => item switch
    {
        { IsAbsent: true } or { IsNode: true } => "node-set",
        { IsStringLike: true } => "string",
        { IsNumeric: true } => "number",
        { IsBoolean: true } => "boolean",
        _ => "external",
    };
}
