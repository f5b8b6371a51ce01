using Xslt.Schemas.Documents;

namespace Xslt.Schemas.Compiling;

/// <summary>
/// The data model takes types of the same name to be the same, whichever schema they are from. So an anonymous type is
/// named after its place, such as <c>&lt;order&gt;/@id</c>, and a type that has been redefined after that.
/// </summary>
internal static class TypeNames
{
    public static (QName Name, bool IsAnonymous) Of(SchemaElement type, Definitions definitions)
    {
        if (!type.IsTopLevel)
            return (QName.Of(type.Context.TargetNamespace, PathOf(type.Node)), true);
        (QName name, bool isRedefined) = (type.Name, false);
        for (SchemaElement? last = definitions[SymbolSpace.Type][name]; last is not null && last != type;)
        {
            name = QName.Of(name.Namespace, $"{name.Local}/redefined");
            (isRedefined, last) = (true, last.Context.Redefined);
        }
        return (name, isRedefined);
    }

    private static string PathOf(SyntaxNode type)
    {
        Stack<string> steps = [];
        for (SyntaxNode? node = type; node is not null; node = node.Parent)
        {
            if (StepFor(node) is { } step)
                steps.Push(step);
        }
        return string.Join('/', steps);
    }

    private static string? StepFor(SyntaxNode node) => (node.Kind, node["name"], node.Parent?.Kind) switch
    {
        ("element", var name, _) => $"<{name}>",
        ("attribute", var name, _) => $"@{name}",
        ("group", var name, _) => $"{name}()",
        ("attributeGroup", var name, _) => $"@{name}()",
        ("alternative", _, _) => $"alternative {node.Position + 1}",
        ("simpleType", _, "union") => $"member {node.Position + 1}",
        ("simpleType", _, "list") => "item",
        ("simpleType", _, "restriction") => "base",
        (_, var name, _) => name,
    };
}
