using XPath.Core.Resources;

namespace XPath.Core.Reading.Xml.Dtds;

/// <summary>A declared entity (XML §4.2), or the external subset, which is read like a parameter entity.</summary>
internal sealed class Entity(string name, bool isParameter) : IExternalEntity
{
    public bool IsParameter => isParameter;

    /// <summary>The replacement text of an internal entity.</summary>
    public string Text { get; init; } = "";

    /// <summary>The URI of an external entity, absolute if its declaration has a base.</summary>
    public string? SystemId { get; init; }

    public string? PublicId { get; init; }

    /// <summary>The URI that a catalog gives in place of the identifiers, once the entity has been opened.</summary>
    public string? MappedUri { get; set; }

    /// <summary>
    /// Whether a catalog names its file, or a file that came from a catalog does, as a DTD its modules.
    /// </summary>
    public bool IsFromCatalog { get; set; }

    public bool IsUnparsed { get; init; }

    /// <summary>Whether the declaration is in the external subset or in a parameter entity (§2.9).</summary>
    public bool IsDeclaredExternally { get; init; }

    /// <summary>Whether it is being read, so that a reference to it would never end.</summary>
    public bool IsOpen { get; set; }

    /// <summary>
    /// Whether it has been read before. The first reading of an external entity is input, not expansion.
    /// </summary>
    public bool WasRead { get; set; }

    /// <summary>The replacement text as the buffer of an <see cref="XmlInput"/>.</summary>
    public char[] PaddedText => field ??= [.. Text, .. new char[Scan.Padding]];

    /// <summary>How the entity is referred to, such as <c>&amp;name;</c>.</summary>
    public override string ToString() => $"{(isParameter ? '%' : '&')}{name};";
}
