using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Grouping;

/// <summary>The current group and the current grouping key, which some kinds of grouping do not have.</summary>
internal sealed record Group(Sequence Items, Sequence? Key = null)
{
    /// <summary>The one call depth at which it is current, where it is not passed to the templates called.</summary>
    public int? OnlyAtDepth { get; init; }

    /// <summary>The current group, or null if it is absent (XSLT 4.0 §14.2).</summary>
    public static Group? In(in Context context) =>
        context.Xslt.Group is { } group && (group.OnlyAtDepth ?? context.Depth) == context.Depth ? group : null;
}
