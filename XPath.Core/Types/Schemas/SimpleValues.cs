using XPath.Core.Output;
using XPath.Core.Trees;
using XPath.Core.Types.Casting;

namespace XPath.Core.Types.Schemas;

/// <summary>Reads text as the value of a schema type: to validate it, to cast it, or to atomize a node.</summary>
internal static class SimpleValues
{
    /// <summary>Gives null and the value, or the reason why the text is not valid.</summary>
    public static string? Parse(this SchemaType type, string text, NamespaceScope scope, out Sequence value) =>
        Parse(type, text, scope, isValid: false, out value);

    /// <summary>The typed value of an annotated node (XDM 4.0 §7.5).</summary>
    public static Sequence Of(Node node, Annotation annotation)
    {
        SchemaType type = annotation.Type;
        if (annotation.IsNilled || type.Variety == Variety.Empty)
            return Sequence.Empty;
        if (type.Variety == Variety.ElementOnly)
            throw ErrorCode.FOTY0012.Error($"There is no typed value of {node}, as {type} allows only elements");
        Node element = node.Kind == NodeKind.Element ? node : node.Parent;
        NamespaceScope scope = element.Exists ? element.Scope : NamespaceScope.Empty;
        return Parse(type, node.StringValue, scope, isValid: true, out Sequence value) is { } reason
            ? throw ErrorCode.XTTE0950.Error($"The namespaces that {node} was validated with are gone: {reason}")
            : value;
    }

    /// <summary>Whether a value is an ID or refers to some (XDM 4.0 §7.6.5, §7.6.6).</summary>
    public static AttributeType RoleOf(Sequence value)
    {
        foreach (Item item in value)
        {
            if (AtomicType.IdRef.Matches(item))
                return AttributeType.IdRefs;
        }

        return value.IsSingle && AtomicType.Id.Matches(value.Only) ? AttributeType.Id : AttributeType.Plain;
    }

    /// <summary>Text after the whitespace rule of a type. A union leaves that to its members.</summary>
    public static string Normalize(this SchemaType type, string text)
    {
        text = type.Restriction?.Normalize(text) ?? text;
        return type.ItemType switch
        {
            AtomicType { Kind: ItemKind.String } atomic => LexicalForms.NormalizeWhitespace(text, atomic.BuiltIn),
            AtomicType { Kind: > ItemKind.String } => XmlCharacters.Collapse(text).ToString(),
            _ => type.Variety == Variety.List ? XmlCharacters.Collapse(text).ToString() : text,
        };
    }

    /// <summary>The facets of text that is known to be valid matter only in choosing a member of a union.</summary>
    private static string? Parse(SchemaType type, string text, NamespaceScope scope, bool isValid, out Sequence value)
    {
        text = type.Normalize(text);
        value = Item.Untyped(text);
        string? reason = type.Variety switch
        {
            Variety.Simple => Parse(type.Members[0], text, scope, isValid, out value),
            Variety.Atomic when type.ItemType != AtomicType.AnyAtomic =>
                ParseAtomic((AtomicType)type.ItemType!, text, scope, out value),
            Variety.List => ParseList(type, text, scope, isValid, out value),
            Variety.Union => ParseUnion(type, ref text, scope, out value),
            _ => null,
        };
        return reason ?? (isValid ? null : type.Restriction?.Check(text, value));
    }

    private static string? ParseAtomic(AtomicType type, string text, NamespaceScope scope, out Sequence value)
    {
        bool succeeds = AtomicCast.TryCast(Item.Untyped(text), type.BuiltIn, scope, out Item item);
        value = succeeds && type != type.BuiltIn ? item.Relabel(type) : item;
        return succeeds ? null : $"{StringValues.Quote(text)} is not an {type.BuiltIn}";
    }

    private static string? ParseList(
        SchemaType type, string text, NamespaceScope scope, bool isValid, out Sequence value)
    {
        value = Sequence.Empty;
        foreach (string token in XmlCharacters.Tokens(text))
        {
            if (Parse(type.Members[0], token, scope, isValid, out Sequence member) is { } reason)
                return reason;
            value = value.Concat(member);
        }

        return value.IsEmpty && BuiltInTypes.IsNonEmptyList(type) ? "the list is empty" : null;
    }

    private static string? ParseUnion(SchemaType type, ref string text, NamespaceScope scope, out Sequence value)
    {
        foreach (SchemaType member in type.Members)
        {
            if (member.Parse(text, scope, out value) is not null)
                continue;
            text = member.Normalize(text);
            return null;
        }

        value = Sequence.Empty;
        return $"{StringValues.Quote(text)} fits no member of the union";
    }
}
