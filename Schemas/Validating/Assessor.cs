using System.Collections;
using System.Text;
using System.Xml;
using System.Xml.Schema;
using XPath.Core.Reading.Validating;
using Xslt.Schemas.Components;

namespace Xslt.Schemas.Validating;

/// <summary>
/// Assesses an element and its content. <see cref="XmlSchemaValidator"/> finds the declarations and checks content
/// models and identity constraints. Simple values and IDs are checked here, on the values of the data model.
/// </summary>
internal sealed class Assessor : IXmlNamespaceResolver
{
    private static readonly SchemaType Locations =
        new(QName.Of(Namespaces.SchemaInstance, "@schemaLocation"), BuiltInTypes.AnySimpleType, Variety.List)
        {
            IsAnonymous = true,
            Members = [BuiltInTypes.Of(AtomicType.AnyUri)],
        };

    private readonly XsdSchema _schema;
    private readonly Validation _validation;
    private readonly ErrorLog _errors;
    private readonly IdTable _ids;
    private readonly XmlSchemaValidator _validator;
    private readonly XmlSchemaInfo _info = new();
    private readonly List<XmlSchemaException> _findings = [];
    private readonly ArrayList _defaults = [];
    private readonly StringBuilder _text = new();
    private NamespaceScope _scope = NamespaceScope.Empty;
    private bool _isAtRoot = true;

    public Assessor(XsdSchema schema, Validation validation, ErrorLog errors, IdTable ids)
    {
        (_schema, _validation, _errors, _ids) = (schema, validation, errors, ids);
        _validator = new(new NameTable(), schema.Set, this, XmlSchemaValidationFlags.ProcessIdentityConstraints)
        {
            XmlResolver = null,
        };
        _validator.ValidationEventHandler += (_, finding) => _findings.Add(finding.Exception);
    }

    /// <summary>Annotates a start tag and its attributes, and adds the defaults.</summary>
    public void Start(Tag tag)
    {
        (string? type, string? nil) = (tag.Instance("type"), tag.Instance("nil"));
        if (_isAtRoot)
            Initialize(tag, hasType: type is not null);
        _scope = tag.Scope;
        nil = nil is "true" or "false" or "1" or "0" ? nil : null;
        _validator.ValidateElement(tag.Name.Local, tag.Name.Namespace, _info, type, nil, null, null);
        Report(tag.Location);
        Annotate(tag, hasType: type is not null);
        foreach (TagAttribute attribute in tag.Attributes)
        {
            _validator.ValidateAttribute(
                attribute.Name.Local, attribute.Name.Namespace, ValidatorText.Of(attribute.Value), _info);
            if (attribute.Name.Namespace == Namespaces.SchemaInstance)
                Check(attribute, InstanceType(attribute.Name.Local), null);
            else
                Check(attribute, _info.SchemaType is { } found ? _schema.Types[found] : null, _info.SchemaAttribute);
        }

        AddDefaults(tag);
        _validator.ValidateEndOfAttributes(null);
        Report(tag.Location);
        _text.Clear();
        _isAtRoot = false;
    }

    public void Text(Tag parent, ReadOnlySpan<char> text)
    {
        if (parent.Annotation.Type.HasSimpleContent)
            _text.Append(text);
        else
            ValidateText(text.ToString(), parent);
    }

    public void End(Tag tag)
    {
        _scope = tag.Scope;
        bool hasValue = tag is { Annotation.Type.HasSimpleContent: true, HasElements: false };
        string text = !hasValue ? "" : tag.HasContent ? _text.ToString() : tag.Default ?? "";
        if (hasValue && tag.HasContent)
            ValidateText(ValidatorText.Of(text), tag);
        _validator.ValidateEndElement(null);
        if (hasValue && !tag.Annotation.IsNilled)
        {
            if (Check(tag.Annotation.Type, text, tag.Fixed, tag.Location, out _) is { } reason)
                _errors.Add($"The content of <{tag.Name.Lexical}> is invalid: {reason}", tag.Location);
        }

        Report(tag.Location);
    }

    string? IXmlNamespaceResolver.LookupNamespace(string prefix) =>
        prefix.Length == 0 ? _scope.DefaultNamespace : _scope.Lookup(prefix);

    string? IXmlNamespaceResolver.LookupPrefix(string namespaceName) =>
        Array.Find(_scope.Bindings.ToArray(), binding => binding.Uri == namespaceName).Prefix;

    /// <summary>The validator asks only to see that a default attribute can have a prefix, and any can.</summary>
    IDictionary<string, string> IXmlNamespaceResolver.GetNamespacesInScope(XmlNamespaceScope scope) =>
        _schema.TargetNamespaces;

    /// <summary>The type of an attribute such as <c>xsi:nil</c> (XSD part 1 §3.2.7).</summary>
    private static SchemaType? InstanceType(string localName) => localName switch
    {
        "type" => BuiltInTypes.Of(AtomicType.QName),
        "nil" => BuiltInTypes.Of(AtomicType.Boolean),
        "noNamespaceSchemaLocation" => BuiltInTypes.Of(AtomicType.AnyUri),
        "schemaLocation" => Locations,
        _ => null,
    };

    private void Initialize(Tag root, bool hasType)
    {
        XmlSchemaObject? start = _validation.Type is { } type
            ? CompiledType(type)
            : _schema.Element(XsdSchema.NameOf(root.Name));
        if (start is null && !hasType && !_validation.IsLax)
            _errors.Add(
                $"The schema does not declare the element {root.Name.Expanded}", root.Location, ErrorCode.XTTE1512);
        _validator.Initialize(start ?? XmlSchemaType.GetBuiltInComplexType(XmlTypeCode.Item)!);
    }

    /// <summary>A built-in type that XSD 1.0 lacks is simple, and that is all that the validator must know.</summary>
    private XmlSchemaType CompiledType(SchemaType type)
    {
        XmlQualifiedName name = XsdSchema.NameOf(type.Name);
        return _schema.Set.GlobalTypes[name] as XmlSchemaType
            ?? (XmlSchemaType?)XmlSchemaType.GetBuiltInComplexType(name)
            ?? XmlSchemaType.GetBuiltInSimpleType(name)
            ?? XmlSchemaType.GetBuiltInSimpleType(XmlTypeCode.String);
    }

    private void Annotate(Tag tag, bool hasType)
    {
        SchemaType type = _isAtRoot && !hasType && _validation.Type is { } required ? required
            : _info.SchemaType is { } found ? _schema.Types[found]
            : BuiltInTypes.AnyType;
        XmlSchemaElement? declaration = _info.SchemaElement is { RefName.IsEmpty: false }
            ? _schema.Element(XsdSchema.NameOf(tag.Name))
            : _info.SchemaElement;
        tag.Annotation = _info.IsNil ? new Annotation(type, IsNilled: true) : type.Annotation;
        tag.Default = _info.IsNil ? null : declaration?.DefaultValue ?? declaration?.FixedValue;
        tag.Fixed = declaration?.FixedValue;
    }

    private void ValidateText(string text, Tag parent)
    {
        if (XmlCharacters.IsWhitespace(text))
            _validator.ValidateWhitespace(text);
        else
            _validator.ValidateText(text);
        Report(parent.Location);
    }

    private void AddDefaults(Tag tag)
    {
        _defaults.Clear();
        _validator.GetUnspecifiedDefaultAttributes(_defaults);
        foreach (XmlSchemaAttribute use in _defaults)
        {
            XmlSchemaAttribute source = SourceOfValue(use);
            SchemaType? type = use.AttributeSchemaType is { } compiled ? _schema.Types[compiled] : null;
            string value = source.DefaultValue ?? source.FixedValue!;
            TagAttribute attribute = tag.AddDefault(TypeTable.NameOf(use.QualifiedName), value);

            // A name in a default value has the prefixes of the schema document.
            if (type?.IsNamespaceSensitive == true && XmlCharacters.TrySplitQName(value, out string prefix, out _)
                && prefix.Length > 0 && tag.Scope.Lookup(prefix) is null)
            {
                tag.Scope = tag.Scope.With(prefix, TypeTable.ScopeOf(source).Lookup(prefix) ?? "");
            }

            _scope = tag.Scope;
            Check(attribute, type, null);
        }
    }

    /// <summary>A reference to an attribute may leave the default or fixed value to the declaration.</summary>
    private XmlSchemaAttribute SourceOfValue(XmlSchemaAttribute use) =>
        (use.DefaultValue ?? use.FixedValue) is null && !use.RefName.IsEmpty
            ? _schema.Attribute(use.RefName) ?? use
            : use;

    private void Check(TagAttribute attribute, SchemaType? type, XmlSchemaAttribute? use)
    {
        if (type is not null)
        {
            string? only = use is null ? null : SourceOfValue(use).FixedValue;
            if (Check(type, attribute.Value, only, attribute.Location, out Sequence value) is { } reason)
                _errors.Add($"The attribute @{attribute.Name.Lexical} is invalid: {reason}", attribute.Location);
            (attribute.Value, attribute.Annotation) = (type.Normalize(attribute.Value), type.Annotation);
            attribute.Role = SimpleValues.RoleOf(value);
        }

        Report(attribute.Location);
    }

    /// <summary>Checks a simple value, and drops what the validator has found in it.</summary>
    private string? Check(SchemaType type, string text, string? fixedValue, Location? location, out Sequence value)
    {
        string? reason = type.Parse(text, _scope, out value);
        if (reason is null && !_ids.Add(value, location) && _findings.Count > 0)
            _findings.RemoveAt(0);

        // Only the fault in a value has a cause.
        bool isUnread = _findings.RemoveAll(finding => finding.InnerException is not null) > 0;

        // The validator takes P1M for P30D, and ignores the fragment of a URI. But it has the prefixes of a fixed name.
        bool isSettled = !isUnread && (_findings.Count > 0 || type.IsNamespaceSensitive);
        return reason ?? (isSettled ? null : FacetRestriction.CheckFixed(type, fixedValue, value));
    }

    private void Report(Location? location)
    {
        foreach (XmlSchemaException finding in _findings)
            _errors.Add(finding.Message.TrimEnd('.'), location);
        _findings.Clear();
    }
}
