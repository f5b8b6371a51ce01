namespace Xslt.Runtime.Execution;

/// <summary>The current group and the current grouping key, which some kinds of grouping do not have.</summary>
internal sealed record Group(Sequence Items, Sequence? Key = null)
{
    /// <summary>The members. It is an error to ask for those of a group that does not hold them.</summary>
    public Sequence Items
    {
        get => Rest is null ? field : throw StreamWindow.CannotStream("The group is not in memory");
    } = Items;

    /// <summary>The first member, which is the context item.</summary>
    public Item Initial { get; } = Items.First;

    /// <summary>What a group of a stream has in place of its members, if it does not hold them.</summary>
    public UnheldMembers? Rest { get; init; }

    /// <summary>The one call depth at which it is current, where it is not passed to the templates called.</summary>
    public int? OnlyAtDepth { get; init; }

    /// <summary>The current group, or null if it is absent (XSLT 4.0 §14.2).</summary>
    public static Group? In(in Context context) =>
        context.Xslt.Group is { } group && (group.OnlyAtDepth ?? context.Depth) == context.Depth ? group : null;
}

/// <summary>Stands for the members of a group, for the code that the planner of streams has put in to read it.</summary>
internal abstract class UnheldMembers;
