using Xslt.Runtime.Patterns;

namespace Xslt.Compiler.Patterns;

/// <summary>The priority of a template rule that states none (XSLT 4.0 §6.4).</summary>
internal static class DefaultPriority
{
    public static decimal Of(Pattern pattern) => pattern switch
    {
        RootPattern => -0.5m,
        StepPattern { HasPredicates: false } step => step.Test.Only?.Type is NodeType nodes ? Of(nodes) : -0.5m,
        SetPattern { Operator: SetOperator.Union } union => Math.Max(Of(union.Left), Of(union.Right)),
        SetPattern set => Of(set.Left),
        TypePattern type => Of(type.Type),
        FilterPattern { Inner: TypePattern { IsDot: true } or JNodePattern } => 1,
        MapPattern { Entries: [] } map => map.AllowsOthers ? -0.25m : 0.5m,
        MapPattern map => Array.Exists(map.Entries, entry => entry.Value is not null) ? 0.25m : 0,
        ArrayPattern array => Of(array.Members),
        JNodePattern node => Math.Max(node.Key.IsPresent ? 0.5m : -1, Of(node.Value)),
        _ => 0.5m,
    };

    private static decimal Of(SequencePattern pattern) => pattern.Item is null ? 0.5m : Of(pattern.Item);

    private static decimal Of(ItemType type) => type switch
    {
        _ when type == ItemType.Any => -1,
        _ when type == ChoiceType.GNode => -0.75m,
        _ when type == FunctionType.Any || type == AtomicType.AnyAtomic => -0.5m,
        _ when type == MapType.Any || type == ArrayType.Any => -0.25m,
        ChoiceType choice => choice.Alternatives.Max(Of),
        NodeType nodes => Of(nodes),
        AtomicType { Base: { } parent } => parent == AtomicType.AnyAtomic ? 0 : (Of(parent) + 0.5m) / 2,
        EnumType => 0.25m,
        _ => 0,
    };

    private static decimal Of(NodeType type) => type.DocumentElement is { } element
        ? Of(element)
        : (type.Names ?? [NameTest.Any]).Max(names => Of(names, hasType: type.Annotation is not null));

    private static decimal Of(NameTest names, bool hasType) =>
        names.Name is not null ? (hasType ? 0.25m : 0)
        : names == NameTest.Any ? (hasType ? 0 : -0.5m)
        : (hasType ? 0.125m : -0.25m);
}
