using System.Collections.Concurrent;
using XPath.Core.Output;
using XPath.Core.Reading.Validating;
using XPath.Core.Resources;
using Xslt.Schemas.Checks;
using Xslt.Schemas.Compiling;
using Xslt.Schemas.Components;
using Xslt.Schemas.Documents;
using Xslt.Schemas.Validating;

namespace Xslt.Schemas;

/// <summary>A schema as the rest of the product sees it. It is compiled when it is first used.</summary>
/// <param name="parts">What it consists of.</param>
/// <param name="supplied">What the host has, for later imports to choose from.</param>
/// <param name="settings">How it and later imports are read.</param>
/// <param name="limits">Those of its patterns and assertions.</param>
/// <param name="failure">The error for a fault in it.</param>
internal sealed class XsdSchema(
    SchemaParts parts,
    SchemaParts supplied,
    SchemaSettings settings,
    Limits limits,
    ErrorCode failure = ErrorCode.FODC0015) : Schema
{
    private readonly ConcurrentDictionary<(NodeKind, QName), NodeType?> _declarations = [];
    private ComponentSet? _components;

    public static XsdSchema OfFunctions => field ??= new(
        new([SchemaReader.BuiltIn(Namespaces.Functions)!]), SchemaParts.None, SchemaSettings.Default, Limits.Default);

    public SchemaParts Parts { get; } = parts;

    /// <summary>The run that first asks compiles them, and if it is stopped the next one does.</summary>
    public ComponentSet Components => _components ?? LazyInitializer.EnsureInitialized(ref _components, Compile);

    public override SchemaType? FindType(QName name) => Components.Types.GetValueOrDefault(name)?.SchemaType;

    public override NodeType? FindDeclaration(NodeKind kind, QName name) =>
        _declarations.GetOrAdd((kind, name), _ => kind == NodeKind.Element ? ElementTest(name) : AttributeTest(name));

    public override Receiver Validate(Validation validation, Receiver? next) =>
        new ValidatingStage(Components, validation, next);

    public override Annotation? ValidateAttribute(Validation validation, Node attribute) =>
        LoneAttribute.Validate(Components, validation, attribute);

    public override QName? ConflictWith(Schema other)
    {
        ComponentSet theirs = ((XsdSchema)other).Components;
        return In(Components.Types, theirs.Types, type => type)
            ?? In(Components.Elements, theirs.Elements, element => element.Type)
            ?? In(Components.Attributes, theirs.Attributes, attribute => attribute.Type);

        static QName? In<T>(
            IReadOnlyDictionary<QName, T> own, IReadOnlyDictionary<QName, T> others, Func<T, TypeDefinition> typeOf) =>
            own.Keys.FirstOrDefault(name => others.TryGetValue(name, out T? twin)
                && !AreAlike(typeOf(own[name]).SchemaType, typeOf(twin).SchemaType));
    }

    public override Schema With(IEnumerable<SchemaImport> imports, ResourceGate gate, ErrorCode failure)
    {
        var reader = new SchemaReader(gate, settings.Version, failure, Parts, supplied);
        SchemaDocument[] documents =
        [
            .. Parts.Documents.Union(imports
                .Where(import => import.AskedBy is null || Parts.For(import.Namespace!).Length == 0)
                .SelectMany(reader.Read)),
        ];
        if (documents.Length == Parts.Documents.Length)
            return this;
        SchemaParts all = new SchemaParts(documents).CompletedFrom(supplied);
        return new XsdSchema(all, supplied, settings, gate.Limits, failure).Checked();
    }

    /// <summary>This schema, and what the host has supplied for other namespaces.</summary>
    public XsdSchema WithSupplied(Limits limits)
    {
        SchemaDocument[] more =
            Array.FindAll(supplied.Documents, document => Parts.For(document.TargetNamespace).Length == 0);
        return more.Length == 0 ? this : new(new([.. Parts.Documents, .. more]), supplied, settings, limits);
    }

    /// <summary>This schema, once it has compiled without an error.</summary>
    public XsdSchema Checked()
    {
        _ = Components;
        return this;
    }

    private static bool AreAlike(SchemaType? one, SchemaType? other)
    {
        for (; one != other; (one, other) = (one.Base, other.Base))
        {
            if (one is null || other is null || one.Name != other.Name || one.Variety != other.Variety
                || one.Members.Length != other.Members.Length || one.Members.Zip(other.Members, AreAlike).Contains(false))
                return false;
        }
        return true;
    }

    private ComponentSet Compile()
    {
        var faults = new FaultLog(failure, isStrict: !settings.ToleratesFaults);
        var composition = new Composition(faults);
        composition.Gather(Parts.Roots());
        var compiler = new SchemaCompiler(composition.Definitions, limits);
        ComponentSet components = compiler.CompileAll(composition, faults.Warnings);
        SchemaChecks.Run(compiler, composition, components);
        settings.Warn(faults.Warnings);
        return components;
    }

    private NodeType? AttributeTest(QName name)
    {
        if (Components.Attributes.GetValueOrDefault(name) is not { } declaration)
            return null;
        var only = new NodeType(NodeKind.Attribute, [NameTest.Of(name)], declaration.Type.SchemaType);
        return new NodeType(NodeKind.Attribute, only.Names, only.Annotation) { Declarations = [only] };
    }

    /// <summary>XPath 4.0 §3.2.7.2: the element, and all that are in its actual substitution group.</summary>
    private NodeType? ElementTest(QName name)
    {
        if (Components.Elements.GetValueOrDefault(name) is not { } head)
            return null;
        ElementDeclaration[] group = [.. head.Substitutes.Where(one => !one.IsAbstract)];
        NodeType[] members = Array.ConvertAll(group, member =>
            new NodeType(NodeKind.Element, [NameTest.Of(member.Name)], member.Type.SchemaType, member.IsNillable));
        NameTest[] names = [.. members.Select(member => member.Names![0]).Prepend(NameTest.Of(name)).Distinct()];
        return new NodeType(NodeKind.Element, names, head.Type.SchemaType, Array.Exists(group, one => one.IsNillable))
        {
            Declarations = members,
        };
    }
}
