namespace XPath.Core.Resources;

/// <summary>Which local files a policy opens.</summary>
internal enum FileReach
{
    None,

    /// <summary>Those under the folders of the main stylesheet, the source and the destination.</summary>
    NearAnchors,
    All,
}
