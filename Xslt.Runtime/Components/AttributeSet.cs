using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Components;

/// <summary>All the <c>xsl:attribute-set</c> declarations with one name (XSLT 4.0 §10.2).</summary>
internal sealed class AttributeSetComponent(QName name, Location? location) : Component<LinkedBody>(name, location)
{
    /// <summary>Set once every declaration is known.</summary>
    public Body Body { get; set; } = null!;

    public bool IsStreamable { get; init; }

    public override LinkedBody Link(Linkage linkage) => new(Body, linkage);
}

/// <summary>Pushes the attributes of a set.</summary>
internal sealed class AttributeSetUse(LinkedBody set, QName name) : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output)
    {
        if (!StackGuard.HasRoomForCall)
            throw ErrorCode.XTDE0640.Error($"The attribute set {name} uses itself without end", Location);
        Code code = set.Code;
        Context inner = context.WithFrame(code.NewFrame());

        // §10.1.6: tunnel parameters do not pass through an attribute set.
        code.Main.Push(inner.Xslt.Tunnel is null ? inner : inner.WithScope(inner.Xslt with { Tunnel = null }), output);
    }
}
