namespace XPath.Core.Reading;

/// <summary>How a document is turned into a tree.</summary>
internal sealed record ReadOptions
{
    public static ReadOptions Default { get; } = new();

    /// <summary>Says whether the whitespace-only text children of an element are dropped (XSLT 4.0 §4.3).</summary>
    public Func<QName, bool>? StripsSpace { get; init; }

    /// <summary>Whether whitespace is kept where the DTD allows only elements. The data model drops it.</summary>
    public bool KeepsElementContentSpace { get; init; }

    /// <summary>Whether each element and attribute gets a location.</summary>
    public bool TracksLocations { get; init; }

    /// <summary>Whether the document's DTD and entities may be anything that the policy lets a stylesheet read.</summary>
    public bool IsTrusted { get; init; }

    /// <summary>Whether the document may have no external DTD or entity at all, whatever the policy allows.</summary>
    public bool IsDistrusted { get; init; }
}
