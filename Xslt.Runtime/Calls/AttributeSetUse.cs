using Xslt.Runtime.Execution;
using Xslt.Runtime.Linking;

namespace Xslt.Runtime.Calls;

/// <summary>Pushes the attributes of a set (XSLT 4.0 §10.2).</summary>
internal sealed class AttributeSetUse(LinkedBody set, QName name) : PushingEvaluator
{
    /// <summary>A cycle soon gets this deep and few honest uses do, so those pay nothing for the search.</summary>
    private const int SuspectDepth = 1000;

    public override void Push(in Context context, OutputBuilder output)
    {
        if (!DeepStack.HasRoom(context.Run.Limits, context.Depth))
            ContinueDeeper(context, output);
        else if (context.Depth < SuspectDepth)
            PushAttributes(context, output);
        else
            PushUnlessCircular(context, output);
    }

    private void ContinueDeeper(Context context, OutputBuilder output) =>
        DeepStack.Continue(() => Push(context, output));

    /// <summary>A set has no parameters, so one that comes back to itself with the same focus never ends.</summary>
    private void PushUnlessCircular(in Context context, OutputBuilder output)
    {
        var underWay = context.Transformation.StateOf<HashSet<Focus>>(set);
        var focus = new Focus(context.Value, context.Position, context.Size);
        if (!underWay.Add(focus))
            throw ErrorCode.XTDE0640.Error($"The attribute set {name} uses itself without end", Location);
        try
        {
            PushAttributes(context, output);
        }
        finally
        {
            underWay.Remove(focus);
        }
    }

    private void PushAttributes(in Context context, OutputBuilder output)
    {
        Code code = set.Code;
        Frames frames = Frames.OfThread;
        Context inner = context.WithFrame(frames.Enter(code, out int level));

        // §10.1.6: tunnel parameters do not pass through an attribute set.
        code.Main.Push(inner.Xslt.Tunnel is null ? inner : inner.WithScope(inner.Xslt with { Tunnel = null }), output);
        frames.Leave(level, inner.Slots, code);
    }

    private readonly record struct Focus(Sequence Value, int Position, int Size)
    {
        public bool Equals(Focus other) =>
            Position == other.Position && Size == other.Size && Identity.AreIdentical(Value, other.Value);

        public override int GetHashCode() => Identity.HashOf(Value.First);
    }
}
