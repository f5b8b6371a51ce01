using XPath.Core.Reading.Validating;
using XPath.Core.Types.Schemas;
using Xslt.Compiler.Elements;
using Xslt.Runtime.Nodes;

namespace Xslt.Compiler.Instructions;

/// <summary>What the attributes <c>validation</c> and <c>type</c> of an instruction ask for (XSLT 4.0 §25.4).</summary>
/// <param name="Preserves">Whether nodes keep their annotations.</param>
/// <param name="Validation">Null unless they are validated.</param>
/// <param name="Location">That of the instruction.</param>
internal readonly record struct ValidationAttributes(bool Preserves, Validation? Validation, Location? Location)
{
    /// <summary>The validation of new nodes, which have no places for a list of errors to point to.</summary>
    public Validation? OfOutput => Validation is null ? null : Validation with { StopsAtFirstError = true };

    public static ValidationAttributes Of(Element element)
    {
        if (element.FindStandard("type") is { } attribute)
        {
            SchemaType type = TypeIn(attribute, element);
            Validation? byType = type == BuiltInTypes.Untyped
                ? null
                : new(element.Static.EffectiveSchema()) { Type = type };
            return new(Preserves: false, byType, element.Location);
        }

        string? mode = element.FindStandard("validation") is { } given ? XmlCharacters.Trim(given.Value) : null;
        return new(
            mode is null ? element.Settings.PreservesAnnotations : mode == "preserve",
            mode is "strict" or "lax" ? new(element.Static.EffectiveSchema()) { IsLax = mode == "lax" } : null,
            element.Location);
    }

    /// <summary>The type of copies of some nodes, which says nothing of annotations that may have changed.</summary>
    public SequenceType TypeOfCopies(SequenceType originals) => originals.Item switch
    {
        _ when Preserves => originals,
        NodeType { Annotation: null, DocumentElement: null } => originals,
        NodeType { Kind: NodeKind kind } => originals with { Item = NodeType.Of(kind) },
        ChoiceType { IsAtomic: false } choice when choice != ChoiceType.GNode => originals with { Item = ItemType.Any },
        _ => originals,
    };

    /// <summary>The content of a new element.</summary>
    public Evaluator Within(Evaluator content) =>
        Preserves ? new Preserved(content, BuiltInTypes.AnyType.Annotation) : content;

    /// <summary>An instruction, with the validation of what it makes.</summary>
    public Evaluator Around(Evaluator instruction)
    {
        if (OfOutput is not { } validation)
            return instruction;
        instruction.Location = Location;
        return new Validated(instruction, validation) { Location = Location };
    }

    private static SchemaType TypeIn(ElementAttribute attribute, Element element)
    {
        string text = XmlCharacters.Trim(attribute.Value);
        string unprefixed = element.Static.CastingNamespaces.DefaultNamespace;
        QName? name = EQName.Parse(text)?.Resolve(element.Static.Namespaces, unprefixed);
        Location? place = attribute.Location;
        if (name is null || element.Static.FindSchemaType(name) is not { } type)
            throw ErrorCode.XTSE1520.Error($"\"{text}\" is not the name of a built-in or imported type", place);
        if (!type.IsSimple && element.Is("attribute"))
            throw ErrorCode.XTSE1530.Error($"An attribute cannot have the complex type {type}", place);
        return type;
    }
}
