using Xslt.Runtime.Patterns;

namespace Xslt.Compiler.Patterns;

/// <summary>The priority of a template rule that states none (XSLT 4.0 §6.4).</summary>
internal static class DefaultPriority
{
    public static decimal Of(Pattern pattern) => pattern switch
    {
        RootPattern => -0.5m,
        StepPattern { HasPredicates: false } step => step.Test.Alternatives.Max(test => test.Type is NodeType nodes ? Of(nodes) : -0.5m),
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
        : (type.Names ?? [NameTest.Any]).Max(name => name.Name is not null ? (type.Annotation is null ? 0 : 0.25m)
            : name == NameTest.Any ? (type.Annotation is null ? -0.5m : 0)
            : type.Annotation is null ? -0.25m : 0.125m);
}
