using System.Xml.Schema;
using XPath.Core.Reading.Validating;
using Xslt.Schemas.Components;

namespace Xslt.Schemas.Validating;

/// <summary>Validates an attribute apart from any element (F&amp;O 4.0 §17.2.4, XSLT 4.0 §25.4.1).</summary>
internal static class LoneAttribute
{
    public static Annotation? Validate(XsdSchema schema, Validation validation, Node attribute)
    {
        XmlSchemaAttribute? declaration = validation.Type is null
            ? schema.Attribute(XsdSchema.NameOf(attribute.Name!))
            : null;
        SchemaType? type = declaration is null ? validation.Type : schema.Types[declaration.AttributeSchemaType!];
        if (type is null)
            return validation.IsLax
                ? null
                : throw Error($"The schema does not declare {attribute}", ErrorCode.XTTE1512);
        if (!type.IsSimple)
            throw Error($"The complex type {type} cannot be that of {attribute}", ErrorCode.XTTE1535);
        if (type.IsNamespaceSensitive)
            throw Error($"Without its element, {attribute} has no namespaces for {type}", ErrorCode.XTTE1545);
        string? reason = type.Parse(attribute.StringValue, NamespaceScope.Empty, out Sequence value)
            ?? FacetRestriction.CheckFixed(type, declaration?.FixedValue, value);
        if (reason is not null)
            throw Error($"The attribute @{attribute.Name!.Lexical} is invalid: {reason}", null);
        return type.ItemType == AtomicType.UntypedAtomic ? null : type.Annotation;

        ProcessingException Error(string message, ErrorCode? code) =>
            validation.Error(message, attribute.Location, code);
    }
}
