using System.Collections.Concurrent;
using System.Xml;
using System.Xml.Schema;
using XPath.Core.Output;
using XPath.Core.Reading.Validating;
using XPath.Core.Resources;
using Xslt.Schemas.Loading;
using Xslt.Schemas.Validating;

namespace Xslt.Schemas.Components;

/// <summary>A schema that <c>System.Xml.Schema</c> has compiled.</summary>
internal sealed class XsdSchema : Schema
{
    private readonly Lazy<XmlSchemaSet> _set;
    private readonly ConcurrentDictionary<(NodeKind, QName), NodeType?> _declarations = [];

    /// <summary>Makes a schema, which is compiled when it is first used.</summary>
    /// <param name="parts">What it consists of.</param>
    /// <param name="supplied">What the host has, for later imports to choose from.</param>
    /// <param name="limits">Those of matching its patterns.</param>
    /// <param name="failure">The error for a fault in it.</param>
    public XsdSchema(SchemaParts parts, SchemaParts supplied, Limits limits, ErrorCode failure = ErrorCode.FODC0015)
    {
        (Parts, Supplied) = (parts, supplied);
        Types = new TypeTable(parts.Documents, limits);
        _set = new(() => RunGuard.Unguarded(() => parts.Compile(failure)));
    }

    public static XsdSchema Empty { get; } = new(SchemaParts.None, SchemaParts.None, Limits.Default);

    public static XsdSchema OfFunctions =>
        field ??= new(new([SchemaReader.BuiltIn(Namespaces.Functions)!]), SchemaParts.None, Limits.Default);

    public SchemaParts Parts { get; }

    public SchemaParts Supplied { get; }

    public XmlSchemaSet Set => _set.Value;

    public TypeTable Types { get; }

    /// <summary>The namespaces of its components, each with some prefix.</summary>
    public Dictionary<string, string> TargetNamespaces => field ??= Set.Schemas().Cast<XmlSchema>()
        .Select(schema => schema.TargetNamespace ?? "").Append(Namespaces.Xml).Index()
        .ToDictionary(entry => $"ns{entry.Index}", entry => entry.Item);

    public static XmlQualifiedName NameOf(QName name) => new(name.Local, name.Namespace);

    public override SchemaType? FindType(QName name) =>
        Set.GlobalTypes[NameOf(name)] is XmlSchemaType type ? Types[type] : null;

    public override NodeType? FindDeclaration(NodeKind kind, QName name) =>
        _declarations.GetOrAdd((kind, name), _ => kind == NodeKind.Element ? ElementTest(name) : AttributeTest(name));

    /// <summary>The global declaration of an element, or null.</summary>
    public XmlSchemaElement? Element(XmlQualifiedName name) => Set.GlobalElements[name] as XmlSchemaElement;

    /// <summary>The global declaration of an attribute, or null.</summary>
    public XmlSchemaAttribute? Attribute(XmlQualifiedName name) => Set.GlobalAttributes[name] as XmlSchemaAttribute;

    public override Receiver Validate(Validation validation, Receiver next) =>
        new ValidatingStage(this, validation, next);

    public override Annotation? ValidateAttribute(Validation validation, Node attribute) =>
        LoneAttribute.Validate(this, validation, attribute);

    public override QName? ConflictWith(Schema other)
    {
        XmlSchemaSet theirs = ((XsdSchema)other).Set;
        TypeTable theirTypes = ((XsdSchema)other).Types;
        return In(Set.GlobalTypes, theirs.GlobalTypes) ?? In(Set.GlobalElements, theirs.GlobalElements)
            ?? In(Set.GlobalAttributes, theirs.GlobalAttributes);

        QName? In(XmlSchemaObjectTable own, XmlSchemaObjectTable others) => own.Names.Cast<XmlQualifiedName>()
            .Where(name => others[name] is { } twin && !AreAlike(Types[TypeOf(own[name]!)], theirTypes[TypeOf(twin)]))
            .Select(TypeTable.NameOf)
            .FirstOrDefault();
    }

    public override Schema With(IEnumerable<SchemaImport> imports, ResourceGate gate, ErrorCode failure)
    {
        var reader = new SchemaReader(gate, failure, Parts.Documents, Supplied);
        SchemaDocument[] documents =
        [
            .. Parts.Documents.Union(imports
                .Where(import => import.AskedBy is null || Parts.For(import.Namespace!).Length == 0)
                .SelectMany(reader.Read)),
        ];
        var parts = new SchemaParts(documents, reader.NeedsCompiled ? Supplied.Compiled : Parts.Compiled);
        return documents.Length == Parts.Documents.Length && parts.Compiled == Parts.Compiled
            ? this
            : new XsdSchema(parts, Supplied, gate.Limits, failure).Checked();
    }

    /// <summary>This schema, and what the host has supplied for other namespaces.</summary>
    public XsdSchema WithSupplied(Limits limits)
    {
        SchemaDocument[] more =
            Array.FindAll(Supplied.Documents, document => Parts.For(document.TargetNamespace).Length == 0);
        return more.Length == 0 && Supplied.Compiled == Parts.Compiled
            ? this
            : new(new([.. Parts.Documents, .. more], Supplied.Compiled), Supplied, limits);
    }

    /// <summary>This schema, once it has compiled without an error.</summary>
    public XsdSchema Checked()
    {
        _ = Set;
        return this;
    }

    private static XmlSchemaType TypeOf(XmlSchemaObject component) => component as XmlSchemaType
        ?? (component as XmlSchemaElement)?.ElementSchemaType ?? ((XmlSchemaAttribute)component).AttributeSchemaType!;

    private static bool AreAlike(SchemaType? one, SchemaType? other) => one == other
        || (one is not null && other is not null && one.Name == other.Name && one.Variety == other.Variety
            && one.Members.Length == other.Members.Length && one.Members.Zip(other.Members, AreAlike).All(same => same)
            && AreAlike(one.Base, other.Base));

    private NodeType? AttributeTest(QName name)
    {
        if (Attribute(NameOf(name)) is not { } declaration)
            return null;
        var only = new NodeType(NodeKind.Attribute, [NameTest.Of(name)], Types[declaration.AttributeSchemaType!]);
        return new NodeType(NodeKind.Attribute, only.Names, only.Annotation) { Declarations = [only] };
    }

    /// <summary>XPath 4.0 §3.2.7.2: the element, and all that are in its actual substitution group.</summary>
    private NodeType? ElementTest(QName name)
    {
        if (Element(NameOf(name)) is not { } head)
            return null;
        XmlSchemaElement[] group =
            [.. Set.GlobalElements.Values.Cast<XmlSchemaElement>().Where(
                one => !one.IsAbstract && StandsFor(one, head))];
        NodeType[] members = Array.ConvertAll(group, member => new NodeType(
            NodeKind.Element,
            [NameTest.Of(TypeTable.NameOf(member.QualifiedName))],
            Types[member.ElementSchemaType!],
            member.IsNillable));
        NameTest[] names = [.. members.Select(member => member.Names![0]).Prepend(NameTest.Of(name)).Distinct()];
        return new NodeType(
            NodeKind.Element, names, Types[head.ElementSchemaType!], Array.Exists(group, one => one.IsNillable))
        {
            Declarations = members,
        };
    }

    private bool StandsFor(XmlSchemaElement element, XmlSchemaElement head)
    {
        XmlSchemaElement? step = element;
        while (step is not null && step != head)
            step = Element(step.SubstitutionGroup);
        return element == head || (step == head
            && !head.BlockResolved.HasFlag(XmlSchemaDerivationMethod.Substitution)
            && XmlSchemaType.IsDerivedFrom(element.ElementSchemaType, head.ElementSchemaType, head.BlockResolved));
    }
}
