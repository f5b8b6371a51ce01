using Xslt.Runtime.Components;

namespace Xslt.Compiler.Streaming;

/// <summary>Where the nodes of a value lie in the streamed document (Streaming §3.8).</summary>
internal enum Posture
{
    /// <summary>None is in it.</summary>
    Grounded,

    /// <summary>They may be ancestors of the node that is being read.</summary>
    Climbing,

    /// <summary>They come in document order, and none lies within another.</summary>
    Striding,

    /// <summary>They come in document order, and may nest.</summary>
    Crawling,
}

/// <summary>
/// The posture and sweep of a construct (§3.4). There is no value for roaming and free-ranging: such a construct makes
/// all around it so, and the analysis ends there with XTSE3430.
/// </summary>
/// <param name="Posture">Its posture.</param>
/// <param name="Consumes">Whether its sweep is consuming, and not motionless.</param>
/// <param name="Kinds">The kinds of its streamed nodes, as <see cref="PatternReach.NodeKinds"/>.</param>
internal readonly record struct Streamability(Posture Posture, bool Consumes, int Kinds)
{
    public static readonly int Documents = PatternReach.BitOf(NodeKind.Document);
    public static readonly int Elements = PatternReach.BitOf(NodeKind.Element);

    public static Streamability Grounded => default;

    /// <summary>
    /// Streamed nodes that are whole and kept, as the members of a group are. Their content can be read freely, just as
    /// that of a text node can, but what lies around them has gone by.
    /// </summary>
    public static Streamability Held => new(Posture.Climbing, Consumes: false, PatternReach.BitOf(NodeKind.Text));

    public bool IsStreamed => Posture != Posture.Grounded;

    /// <summary>Whether it may give streamed nodes that have children.</summary>
    public bool HasContent => IsStreamed && (Kinds & (Documents | Elements)) != 0;

    public Streamability Motionless => this with { Consumes = false };

    /// <summary>What is left of it once its nodes have been used up.</summary>
    public Streamability Spent => new(Posture.Grounded, Consumes, 0);

    public static Streamability Striding(int kinds) => new(Posture.Striding, Consumes: false, kinds);

    /// <summary>The kinds of node that a type allows.</summary>
    public static int KindsOf(SequenceType type) =>
        type.Item is NodeType { Kind: NodeKind kind } ? PatternReach.BitOf(kind)
        : type.MayBe(ItemFamilies.Node) ? PatternReach.AllNodeKinds
        : 0;

    /// <summary>The error for a construct that is roaming and free-ranging.</summary>
    public static ProcessingException Error(Expr construct, string reason) =>
        ErrorCode.XTSE3430.Error($"This cannot be streamed. {reason}", construct.Location);

    /// <summary>The same posture, with the wider of two sweeps.</summary>
    public Streamability After(Streamability other) => this with { Consumes = Consumes || other.Consumes };
}
