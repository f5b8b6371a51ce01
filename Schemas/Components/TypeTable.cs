using System.Collections.Concurrent;
using System.Xml;
using System.Xml.Schema;
using Xslt.Schemas.Loading;

namespace Xslt.Schemas.Components;

/// <summary>The <see cref="SchemaType"/> for each compiled type of a schema, made when it is first needed.</summary>
internal sealed class TypeTable(IEnumerable<SchemaDocument> documents, Limits limits)
{
    private readonly ConcurrentDictionary<XmlSchemaType, SchemaType> _types = [];

    private readonly Dictionary<string, SchemaDocument> _documents =
        SchemaDocument.Closure(documents).ToDictionary(document => document.Key);

    public SchemaType this[XmlSchemaType type] =>
        _types.TryGetValue(type, out SchemaType? known) ? known : _types.GetOrAdd(type, Define(type));

    public static QName NameOf(XmlQualifiedName name) => QName.Of(name.Namespace, name.Name);

    /// <summary>The namespaces in scope on a part of a schema document.</summary>
    public static NamespaceScope ScopeOf(XmlSchemaObject? part) => part is null
        ? NamespaceScope.Empty
        : part.Namespaces.ToArray()
            .Aggregate(ScopeOf(part.Parent), (scope, bound) => scope.With(bound.Name, bound.Namespace));

    /// <summary>
    /// The named things around an anonymous type, such as <c>&lt;order&gt;/@id</c>, and their namespace.
    /// </summary>
    private static (string Namespace, string Path) PlaceOf(XmlSchemaObject part)
    {
        (string uri, string path) = part.Parent is null
            ? ((part as XmlSchema)?.TargetNamespace ?? "", "")
            : PlaceOf(part.Parent);
        string? step = part switch
        {
            XmlSchemaElement element => $"<{element.Name}>",
            XmlSchemaAttribute attribute => $"@{attribute.Name}",
            XmlSchemaType { Name: { } name } => name,
            XmlSchemaGroup group => $"{group.Name}()",
            XmlSchemaAttributeGroup group => $"@{group.Name}()",
            XmlSchemaSimpleType { Parent: XmlSchemaSimpleTypeUnion union } =>
                $"member {union.BaseTypes.IndexOf(part) + 1}",
            XmlSchemaSimpleType { Parent: XmlSchemaSimpleTypeList } => "item",
            XmlSchemaSimpleType { Parent: XmlSchemaSimpleTypeRestriction or XmlSchemaSimpleContentRestriction } =>
                "base",
            _ => null,
        };
        return (uri, step is null ? path : path.Length == 0 ? step : $"{path}/{step}");
    }

    private SchemaType Define(XmlSchemaType type)
    {
        StackGuard.Check();
        bool isAnonymous = type.QualifiedName.IsEmpty;
        if (!isAnonymous && BuiltInTypes.Find(NameOf(type.QualifiedName)) is { } builtIn)
            return builtIn;
        (string uri, string local) = isAnonymous
            ? PlaceOf(type)
            : (type.QualifiedName.Namespace, type.QualifiedName.Name);
        QName name = QName.Of(uri, local);
        return type is XmlSchemaComplexType complex
            ? Define(name, isAnonymous, complex)
            : Define(name, isAnonymous, (XmlSchemaSimpleType)type);
    }

    private SchemaType Define(QName name, bool isAnonymous, XmlSchemaSimpleType type) => type.Content switch
    {
        XmlSchemaSimpleTypeList list => new(name, BuiltInTypes.AnySimpleType, Variety.List)
        {
            IsAnonymous = isAnonymous,
            Members = [this[list.BaseItemType ?? list.ItemType!]],
        },
        XmlSchemaSimpleTypeUnion union => new(name, BuiltInTypes.AnySimpleType, Variety.Union)
        {
            IsAnonymous = isAnonymous,
            Members = Array.ConvertAll(union.BaseMemberTypes!, member => this[member]),
        },
        _ => Restrict(
            name, isAnonymous, this[type.BaseXmlSchemaType!], (type.Content as XmlSchemaSimpleTypeRestriction)?.Facets),
    };

    private SchemaType Define(QName name, bool isAnonymous, XmlSchemaComplexType type)
    {
        SchemaType baseType = type.BaseXmlSchemaType is { } given ? this[given] : BuiltInTypes.AnyType;
        Variety variety = type.ContentType switch
        {
            XmlSchemaContentType.TextOnly => Variety.Simple,
            XmlSchemaContentType.Empty => Variety.Empty,
            XmlSchemaContentType.ElementOnly => Variety.ElementOnly,
            _ => Variety.Mixed,
        };
        return new(name, baseType, variety)
        {
            IsAnonymous = isAnonymous,
            Members = variety == Variety.Simple ? [ContentOf(name, type, baseType)] : [],
        };
    }

    private SchemaType ContentOf(QName name, XmlSchemaComplexType type, SchemaType baseType)
    {
        var restriction = type.ContentModel?.Content as XmlSchemaSimpleContentRestriction;
        SchemaType inherited = restriction?.BaseType is { } stated ? this[stated]
            : baseType.IsSimple ? baseType
            : baseType.Members.FirstOrDefault() ?? BuiltInTypes.AnySimpleType;
        return restriction is { Facets.Count: > 0 }
            ? Restrict(
                QName.Of(name.Namespace, $"{name.Local}/content"), isAnonymous: true, inherited, restriction.Facets)
            : inherited;
    }

    private SchemaType Restrict(QName name, bool isAnonymous, SchemaType baseType, XmlSchemaObjectCollection? facets) =>
        new(name, baseType, baseType.Variety)
        {
            IsAnonymous = isAnonymous,
            Members = baseType.Members,
            Restriction = facets is { Count: > 0 }
                ? new FacetRestriction(
                    baseType, facets.Cast<XmlSchemaFacet>().Select(one => (one, ValueOf(one))), limits)
                : baseType.Restriction,
        };

    /// <summary>The value as it is written: <see cref="SchemaText"/> has put another in place of a pattern.</summary>
    private string ValueOf(XmlSchemaFacet facet) =>
        _documents.GetValueOrDefault(facet.SourceUri ?? "")?.Text.NodeAt(facet.LineNumber)
            .AttributeValue(QName.Of("value"))
        ?? facet.Value ?? "";
}
