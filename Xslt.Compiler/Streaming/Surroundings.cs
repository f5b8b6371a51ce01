using Xslt.Runtime.Components;

namespace Xslt.Compiler.Streaming;

/// <summary>What the analysis knows of the place where a construct stands.</summary>
/// <param name="Focus">The context posture and the kinds of the context item.</param>
internal sealed record Surroundings(Streamability Focus)
{
    /// <summary>How many higher-order operands it is within (§3.2).</summary>
    public int Depth { get; init; }

    /// <summary>The population of the innermost <c>xsl:for-each-group</c>, and the depth of its body.</summary>
    public (Streamability Population, int Depth)? Group { get; init; }

    /// <summary>Whether the content of the context node has been read by now (§12.9.1).</summary>
    public bool IsAfterContent { get; init; }

    /// <summary>Whether it is in a declared-streamable construct.</summary>
    public bool IsDeclared { get; init; }

    /// <summary>The bodies that are being assessed as a part of the code that calls them.</summary>
    public Body[] Callees { get; init; } = [];

    /// <summary>The surroundings of an operand whose focus is set by another.</summary>
    public Surroundings Within(Streamability focus) =>
        this with { Focus = focus.Motionless, Depth = Depth + 1, IsAfterContent = false };
}
