using XPath.Core.Reading.Validating;
using Xslt.Schemas.Components;

namespace Xslt.Schemas.Validating;

/// <summary>Validates an attribute apart from any element (F&amp;O 4.0 §17.2.4, XSLT 4.0 §25.4.1).</summary>
internal static class LoneAttribute
{
    public static Annotation? Validate(ComponentSet schema, Validation validation, Node attribute)
    {
        AttributeUse? declaration = validation.Type is null
            ? schema.Attributes.GetValueOrDefault(attribute.Name!)
            : null;
        if ((declaration?.Type.SchemaType ?? validation.Type) is not { } type)
            return validation.IsLax
                ? null
                : throw Error($"The schema does not declare {attribute}", ErrorCode.XTTE1512);
        if (!type.IsSimple)
            throw Error($"The complex type {type} cannot be that of {attribute}", ErrorCode.XTTE1535);
        if (type.IsNamespaceSensitive)
            throw Error($"Without its element, {attribute} has no namespaces for {type}", ErrorCode.XTTE1545);
        string? reason = type.Parse(attribute.StringValue, NamespaceScope.Empty, out Sequence value)
            ?? declaration?.Value?.Check(attribute.StringValue, value);
        if (reason is not null)
            throw Error($"The attribute @{attribute.Name!.Lexical} is invalid: {reason}", null);
        return type.ItemType == AtomicType.UntypedAtomic ? null : type.Annotation;

        ProcessingException Error(string message, ErrorCode? code) =>
            validation.Error(message, attribute.Location, code);
    }
}
