using Xslt.Schemas.Components;
using Xslt.Schemas.Documents;

namespace Xslt.Schemas.Compiling;

/// <summary>What the declarations of elements and attributes have in common (XSD 1.1 part 1 §3.2.3, §3.3.3).</summary>
internal static class Declarations
{
    public static QName NameOf(SchemaElement declaration)
    {
        if (declaration.IsTopLevel)
            return declaration.Name;
        if (declaration["targetNamespace"] is not { } uri)
        {
            string? form = declaration["form"]
                ?? declaration.Root[declaration.Kind == "element" ? "elementFormDefault" : "attributeFormDefault"];
            return form == "qualified" ? declaration.Name : QName.Of(declaration["name"]!);
        }

        if (declaration["form"] is not null)
            throw declaration.Error("A declaration cannot have both form and targetNamespace", "form");
        if ((uri.Length == 0 || uri != declaration.Context.TargetNamespace) && !IsInRestriction(declaration))
            throw declaration.Error(
                "Only a restriction of a type can declare a name in another namespace", "targetNamespace");
        return QName.Of(uri, declaration["name"]!);
    }

    /// <summary>The default or fixed value, or null.</summary>
    public static ValueConstraint? ValueOf(SchemaElement declaration, TypeDefinition type)
    {
        string attribute = declaration["fixed"] is null ? "default" : "fixed";
        if (declaration[attribute] is not { } text)
            return null;
        if (attribute == "fixed" && declaration["default"] is not null)
            throw declaration.Error("A declaration cannot have both a default and a fixed value");
        if (type is ComplexType { ValueType: null, AllowsOnlyText: false })
            declaration.Reject(
                $"There can be no {attribute} value, as the content of {type} cannot be just text", attribute);
        NamespaceScope scope = declaration.Node.Scope;
        if ((type.ValueType ?? SimpleType.Any).SchemaType.Parse(text, scope, out Sequence value) is { } reason)
            declaration.RejectUnless(
                ToleratesValuesOf(type.ValueType!), $"The {attribute} value is invalid: {reason}", attribute);
        return new ValueConstraint(text, scope, value, attribute == "fixed");
    }

    /// <summary>
    /// Whether an invalid value of a type is tolerated in a schema: one that may have failed only a pattern, or be an
    /// <c>xs:gMonth</c> as the first edition of XSD wrote it, or Base64 with stray bits at its end.
    /// </summary>
    public static bool ToleratesValuesOf(SimpleType type) => type.Facets.HasPatterns
        || type.SchemaType.ItemType is AtomicType { BuiltIn.Name.Local: "gMonth" or "base64Binary" }
        || Array.Exists(type.Members, ToleratesValuesOf);

    /// <summary>Part 2 §3.3.19.</summary>
    public static void CheckNotation(SchemaElement declaration, TypeDefinition type)
    {
        if (type.ValueType is { IsNotation: true, Facets.Enumeration: null } notation
            && notation.SchemaType.Name.Namespace != Namespaces.Schema)
            declaration.Reject("xs:NOTATION can be used only by way of a type that enumerates its values", "type");
    }

    private static bool IsInRestriction(SchemaElement declaration)
    {
        SyntaxNode? node = declaration.Node;
        while (node is { Kind: not ("restriction" or "complexType") })
            node = node.Parent;
        return node?.Kind == "restriction"
            && !(declaration with { Node = node }).Resolve(node["base"]!, "base").Is(Namespaces.Schema, "anyType");
    }
}
