using XPath.Core.Output;
using XPath.Core.Resources;
using XPath.Core.Trees;
using XPath.Core.Types;
using XPath.Core.Types.Schemas;

namespace XPath.Core.Reading.Validating;

/// <summary>A set of schema components, immutable and thread-safe. The package Xslt40.Schemas implements it.</summary>
internal abstract class Schema
{
    /// <summary>A type that the schema defines, or null.</summary>
    public abstract SchemaType? FindType(QName name);

    /// <summary><c>schema-element(name)</c> or <c>schema-attribute(name)</c>, or null if it is not declared.</summary>
    public abstract NodeType? FindDeclaration(NodeKind kind, QName name);

    /// <summary>
    /// A stage that validates each outermost document or element that it is sent, and passes it on with annotations
    /// and default values. Nothing is passed on after an error.
    /// </summary>
    public abstract Receiver Validate(Validation validation, Receiver next);

    /// <summary>Validates an attribute on its own, and gives its annotation if it gets one.</summary>
    public abstract Annotation? ValidateAttribute(Validation validation, Node attribute);

    /// <summary>A name that has values of different kinds in the two schemas, or null (XDM 4.0 §4.1.4).</summary>
    public abstract QName? ConflictWith(Schema other);

    /// <summary>This schema and more.</summary>
    public abstract Schema With(IEnumerable<SchemaImport> imports, ResourceGate gate, ErrorCode failure);
}

/// <summary>A request for schema components.</summary>
/// <param name="Namespace">Their namespace, or null if any will do.</param>
/// <param name="Uri">Where their schema document is, if that is known.</param>
/// <param name="Inline">Their <c>xs:schema</c> element, or none.</param>
/// <param name="Location">Where they are asked for.</param>
internal sealed record SchemaImport(string? Namespace, string? Uri, Node Inline = default, Location? Location = null)
{
    /// <summary>Whether the schema document may bring in others.</summary>
    public bool IsTrusted { get; init; } = true;

    /// <summary>The URI of the input document that asks, if it is one and not the stylesheet that does.</summary>
    public string? AskedBy { get; init; }
}

/// <summary>The way to schemas, which a host that has them supplies. Nothing is loaded until it is used.</summary>
internal interface ISchemaProcessor
{
    /// <summary>The schema with only the built-in components.</summary>
    Schema Empty { get; }

    /// <summary>The schema for the results of <c>fn:json-to-xml</c> and <c>fn:analyze-string</c>.</summary>
    Schema OfFunctions { get; }

    /// <summary>
    /// The schema for a caller's input: the one imported, and what the host has for other namespaces.
    /// </summary>
    Schema ForInput(Schema? imported, Limits limits);
}
