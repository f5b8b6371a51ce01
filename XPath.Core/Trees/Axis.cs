namespace XPath.Core.Trees;

/// <summary>The axes of XPath 4.0 §4.7.5.1. The reverse axes come last.</summary>
internal enum Axis
{
    Child,
    Attribute,
    Namespace,
    Self,
    Descendant,
    DescendantOrSelf,
    FollowingSibling,
    FollowingSiblingOrSelf,
    Following,
    FollowingOrSelf,
    Parent,
    Ancestor,
    AncestorOrSelf,
    PrecedingSibling,
    PrecedingSiblingOrSelf,
    Preceding,
    PrecedingOrSelf,
}

internal static class Axes
{
    private static readonly string[] Names =
    [
        "child", "attribute", "namespace", "self", "descendant", "descendant-or-self", "following-sibling",
        "following-sibling-or-self", "following", "following-or-self", "parent", "ancestor", "ancestor-or-self",
        "preceding-sibling", "preceding-sibling-or-self", "preceding", "preceding-or-self",
    ];

    public static Axis? Named(string name) => Array.IndexOf(Names, name) is >= 0 and var index ? (Axis)index : null;

    extension(Axis axis)
    {
        public string Keyword => Names[(int)axis];

        public bool IsReverse => axis >= Axis.Parent;

        public bool IsUpward => axis is Axis.Parent or Axis.Ancestor or Axis.AncestorOrSelf;

        public bool IsSideways =>
            axis is Axis.FollowingSibling or Axis.Following or Axis.PrecedingSibling or Axis.Preceding;

        public bool IncludesSelf => axis is Axis.Self or Axis.DescendantOrSelf or Axis.FollowingSiblingOrSelf
            or Axis.FollowingOrSelf or Axis.AncestorOrSelf or Axis.PrecedingSiblingOrSelf or Axis.PrecedingOrSelf;

        /// <summary>The axis that an "or self" axis adds the origin to; any other axis itself.</summary>
        public Axis WithoutSelf => axis.IncludesSelf && axis != Axis.Self ? axis - 1 : axis;

        public NodeKind PrincipalKind => axis switch
        {
            Axis.Attribute => NodeKind.Attribute,
            Axis.Namespace => NodeKind.Namespace,
            _ => NodeKind.Element,
        };
    }
}
