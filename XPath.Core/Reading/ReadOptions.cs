using XPath.Core.Reading.Validating;
using XPath.Core.Resources;
using XPath.Core.Trees;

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

    /// <summary>Whether the parser says where each element and attribute is, without making locations.</summary>
    public bool SendsPositions { get; init; }

    public DocumentTrust Trust { get; init; }

    /// <summary>Whether <c>xi:include</c> elements are expanded. Null leaves it to the policy.</summary>
    public bool? ExpandsIncludes { get; init; }

    /// <summary>Set by a caller that turns <see cref="ExpandsIncludes"/> on.</summary>
    public Inclusions.PointerPaths? PointerPaths { get; init; }

    public bool ValidatesAgainstDtd { get; init; }

    /// <summary>Null unless the document is validated against a schema.</summary>
    public Validation? Validation { get; init; }

    /// <summary>Whether its nodes are untyped even so (XSLT 4.0 §4.2.1).</summary>
    public bool StripsAnnotations { get; init; }

    /// <summary>These options as the parser needs them: the errors of validation have places.</summary>
    public ReadOptions ForParser => Validation is null ? this : this with { SendsPositions = !TracksLocations };

    public TreeBuilder NewBuilder(bool isFragment = false) => new()
    {
        StripsSpace = StripsSpace,
        StripsOuterSpace = isFragment,
        StripsAnnotations = StripsAnnotations,
        DropsLocations = !TracksLocations,
    };
}
