using System.Xml;
using System.Xml.Schema;

namespace Xslt.Schemas.Documents;

/// <summary>
/// Writes an <see cref="XmlSchema"/> as the tree of its <c>xs:schema</c> element. Its own <c>Write</c> would lose the
/// line numbers, and works by reflection.
/// </summary>
internal static class HostSchemaWriter
{
    private static readonly Dictionary<Type, string> Kinds = new()
    {
        [typeof(XmlSchemaAll)] = "all",
        [typeof(XmlSchemaChoice)] = "choice",
        [typeof(XmlSchemaSequence)] = "sequence",
        [typeof(XmlSchemaKey)] = "key",
        [typeof(XmlSchemaKeyref)] = "keyref",
        [typeof(XmlSchemaUnique)] = "unique",
        [typeof(XmlSchemaLengthFacet)] = "length",
        [typeof(XmlSchemaMinLengthFacet)] = "minLength",
        [typeof(XmlSchemaMaxLengthFacet)] = "maxLength",
        [typeof(XmlSchemaPatternFacet)] = "pattern",
        [typeof(XmlSchemaEnumerationFacet)] = "enumeration",
        [typeof(XmlSchemaWhiteSpaceFacet)] = "whiteSpace",
        [typeof(XmlSchemaMinInclusiveFacet)] = "minInclusive",
        [typeof(XmlSchemaMinExclusiveFacet)] = "minExclusive",
        [typeof(XmlSchemaMaxInclusiveFacet)] = "maxInclusive",
        [typeof(XmlSchemaMaxExclusiveFacet)] = "maxExclusive",
        [typeof(XmlSchemaTotalDigitsFacet)] = "totalDigits",
        [typeof(XmlSchemaFractionDigitsFacet)] = "fractionDigits",
    };

    public static Node Write(XmlSchema schema)
    {
        var builder = new TreeBuilder();
        Write(schema, NamespaceScope.Empty, builder);
        return builder.FinishAndRelease(schema.SourceUri);
    }

    private static void Write(XmlSchemaObject item, NamespaceScope outer, TreeBuilder builder)
    {
        RunGuard.Descend();
        if (TagOf(item) is not { } tag)
            return;
        NamespaceScope declared = item.Namespaces.ToArray()
            .Aggregate(outer, (scope, bound) => scope.With(bound.Name, bound.Namespace));
        NamespaceScope own = declared;
        List<(string Name, string? Text)> attributes = [];
        foreach ((string name, object? value) in tag.Attributes)
            attributes.Add((name, TextOf(value, ref own)));

        builder.StartElement(QName.Of("xs", Namespaces.Schema, tag.Kind), own);
        if (item.LineNumber > 0)
            builder.SetLocation(
                new Location(item.SourceUri is [_, ..] ? item.SourceUri : null, item.LineNumber, item.LinePosition));
        foreach ((string name, string? text) in attributes.Where(attribute => attribute.Text is not null))
            builder.Attribute(QName.Of(name), text);
        foreach (object? child in tag.Children)
        {
            System.Collections.IEnumerable parts = child is XmlSchemaObjectCollection several
                ? several
                : new[] { child };
            foreach (XmlSchemaObject part in parts.OfType<XmlSchemaObject>())
                Write(part, declared, builder);
        }
        builder.EndElement();
    }

    /// <summary>Null for an attribute that is left out. A name gets a prefix, which is added to the scope.</summary>
    private static string? TextOf(object? value, ref NamespaceScope scope)
    {
        switch (value)
        {
            case XmlQualifiedName { IsEmpty: false, Namespace: "" } name:
                scope = scope.With("", "");
                return name.Name;
            case XmlQualifiedName { IsEmpty: false } name:
                string prefix = name.Namespace == Namespaces.Xml
                    ? "xml"
                    : scope.PrefixOf(name.Namespace) ?? Wording.UnusedPrefix(scope);
                scope = scope.With(prefix, name.Namespace);
                return $"{prefix}:{name.Name}";
            case XmlQualifiedName[] names:
                List<string?> texts = [];
                foreach (XmlQualifiedName name in names)
                    texts.Add(TextOf(name, ref scope));
                return string.Join(' ', texts);
            case XmlSchemaDerivationMethod.Empty:
                return "";
            case XmlSchemaDerivationMethod.All:
                return "#all";
            case Enum keywords when keywords.ToString() != "None":
                return keywords.ToString().Replace(",", "").ToLowerInvariant();
            default:
                return value is true ? "true" : value as string;
        }
    }

    private static string KindOf(XmlSchemaObject item) =>
        Kinds.GetValueOrDefault(item.GetType()) ?? Kinds.First(kind => kind.Key.IsInstanceOfType(item)).Value;

    private static (string, object?)[] Occurs(XmlSchemaParticle particle) =>
        [("minOccurs", particle.MinOccursString), ("maxOccurs", particle.MaxOccursString)];

    /// <summary>Null for an annotation.</summary>
    private static Tag? TagOf(XmlSchemaObject item) => item switch
    {
        XmlSchema it => new(
            "schema",
            [
                ("targetNamespace", it.TargetNamespace is "" ? null : it.TargetNamespace),
                ("blockDefault", it.BlockDefault), ("finalDefault", it.FinalDefault),
                ("elementFormDefault", it.ElementFormDefault), ("attributeFormDefault", it.AttributeFormDefault),
            ],
            it.Includes,
            it.Items),
        XmlSchemaInclude it => new("include", [("schemaLocation", it.SchemaLocation ?? "")]),
        XmlSchemaRedefine it => new("redefine", [("schemaLocation", it.SchemaLocation ?? "")], it.Items),
        XmlSchemaImport it => new("import", [("namespace", it.Namespace is "" ? null : it.Namespace)]),
        XmlSchemaNotation it => new("notation", [("name", it.Name), ("public", it.Public), ("system", it.System)]),
        XmlSchemaElement { RefName.IsEmpty: false } it => new("element", [("ref", it.RefName), .. Occurs(it)]),
        XmlSchemaElement it => new(
            "element",
            [
                ("name", it.Name), ("type", it.SchemaTypeName), ("default", it.DefaultValue), ("fixed", it.FixedValue),
                ("nillable", it.IsNillable), ("abstract", it.IsAbstract), ("block", it.Block), ("final", it.Final),
                ("form", it.Form), ("substitutionGroup", it.SubstitutionGroup), .. Occurs(it),
            ],
            it.SchemaType,
            it.Constraints),
        XmlSchemaIdentityConstraint it => new(
            KindOf(it), [("name", it.Name), ("refer", (it as XmlSchemaKeyref)?.Refer)], it.Selector, it.Fields),
        XmlSchemaXPath it => new(
            (it.Parent as XmlSchemaIdentityConstraint)?.Selector == it ? "selector" : "field", [("xpath", it.XPath)]),
        XmlSchemaAttribute it => new(
            "attribute",
            [
                ("name", it.Name), ("ref", it.RefName), ("type", it.SchemaTypeName), ("default", it.DefaultValue),
                ("fixed", it.FixedValue), ("form", it.Form), ("use", it.Use),
            ],
            it.SchemaType),
        XmlSchemaAttributeGroup it => new("attributeGroup", [("name", it.Name)], it.Attributes, it.AnyAttribute),
        XmlSchemaAttributeGroupRef it => new("attributeGroup", [("ref", it.RefName)]),
        XmlSchemaAnyAttribute it =>
            new("anyAttribute", [("namespace", it.Namespace), ("processContents", it.ProcessContents)]),
        XmlSchemaAny it =>
            new("any", [("namespace", it.Namespace), ("processContents", it.ProcessContents), .. Occurs(it)]),
        XmlSchemaGroup it => new("group", [("name", it.Name)], it.Particle),
        XmlSchemaGroupRef it => new("group", [("ref", it.RefName), .. Occurs(it)]),
        XmlSchemaGroupBase it => new(KindOf(it), it.Parent is XmlSchemaGroup ? [] : Occurs(it), it.Items),
        _ => TagOfType(item),
    };

    private static Tag? TagOfType(XmlSchemaObject item) => item switch
    {
        XmlSchemaComplexType it => new(
            "complexType",
            [
                ("name", it.Name), ("mixed", it.IsMixed), ("abstract", it.IsAbstract), ("block", it.Block),
                ("final", it.Final),
            ],
            it.ContentModel is null ? [it.Particle, it.Attributes, it.AnyAttribute] : [it.ContentModel]),
        XmlSchemaSimpleContent it => new("simpleContent", [], it.Content),
        XmlSchemaComplexContent it => new("complexContent", [("mixed", it.IsMixed)], it.Content),
        XmlSchemaSimpleContentExtension it =>
            new("extension", [("base", it.BaseTypeName)], it.Attributes, it.AnyAttribute),
        XmlSchemaSimpleContentRestriction it =>
            new("restriction", [("base", it.BaseTypeName)], it.BaseType, it.Facets, it.Attributes, it.AnyAttribute),
        XmlSchemaComplexContentExtension it =>
            new("extension", [("base", it.BaseTypeName)], it.Particle, it.Attributes, it.AnyAttribute),
        XmlSchemaComplexContentRestriction it =>
            new("restriction", [("base", it.BaseTypeName)], it.Particle, it.Attributes, it.AnyAttribute),
        XmlSchemaSimpleType it => new("simpleType", [("name", it.Name), ("final", it.Final)], it.Content),
        XmlSchemaSimpleTypeRestriction it => new("restriction", [("base", it.BaseTypeName)], it.BaseType, it.Facets),
        XmlSchemaSimpleTypeList it => new("list", [("itemType", it.ItemTypeName)], it.ItemType),
        XmlSchemaSimpleTypeUnion it => new("union", [("memberTypes", it.MemberTypes)], it.BaseTypes),
        XmlSchemaFacet it => new(KindOf(it), [("value", it.Value ?? ""), ("fixed", it.IsFixed)]),
        _ => null,
    };

    /// <summary>An element to write. A child is an object of a schema, a collection of them, or null.</summary>
    private sealed record Tag(string Kind, (string Name, object? Value)[] Attributes, params object?[] Children);
}
