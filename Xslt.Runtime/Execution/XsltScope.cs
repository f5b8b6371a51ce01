using XPath.Core.Text.Regexes;
using Xslt.Runtime.Modes;

namespace Xslt.Runtime.Execution;

/// <summary>
/// What XSLT adds to the dynamic context (XSLT 4.0 §5.3.4). It is immutable: an instruction that changes a part
/// evaluates its content with a copy, and most template calls change none.
/// </summary>
internal sealed record XsltScope(XsltRun Transformation) : DynamicScope(Transformation)
{
    /// <summary>The current mode, or null for the unnamed mode of the code that asks.</summary>
    public Mode? Mode { get; init; }

    /// <summary>The current template rule. It is kept only where an instruction may ask for it.</summary>
    public CurrentRule? Rule { get; init; }

    public ParameterValues? Tunnel { get; init; }

    /// <summary>The current group and grouping key (§14.2).</summary>
    public Group? Group { get; init; }

    /// <summary>The current merge group and key (§15.5).</summary>
    public MergeGroup? MergeGroup { get; init; }

    /// <summary>The match that has the current captured groups (§17.2).</summary>
    public RegexSegment? RegexMatch { get; init; }

    /// <summary>Whether the output state is temporary (§25.2), so that no result document can be started.</summary>
    public bool IsTemporary { get; init; }

    /// <summary>The current output URI (§25.3), or null where it is absent.</summary>
    public string? OutputUri { get; init; }

    /// <summary>This scope for the operand of an instruction that changes the focus.</summary>
    public XsltScope WithoutRule => Rule is null ? this : this with { Rule = null };

    public override DynamicScope ForFunctionItem() => Transformation.Detached;

    public override DynamicScope ForFunctionReference() => Transformation.Detached with
    {
        Group = Group is null ? null : Group with { OnlyAtDepth = null },
        MergeGroup = MergeGroup,
        RegexMatch = RegexMatch,
        OutputUri = OutputUri,
    };
}

internal static class ContextExtensions
{
    extension(in Context context)
    {
        public XsltScope Xslt => (XsltScope)context.Scope;

        public XsltRun Transformation => (XsltRun)context.Run;
    }
}
