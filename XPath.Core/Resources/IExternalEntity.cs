namespace XPath.Core.Resources;

/// <summary>A DTD or an external entity, as far as the gate needs to know it.</summary>
internal interface IExternalEntity
{
    string? SystemId { get; }

    string? PublicId { get; }

    /// <summary>Where it was found, if that is not where its system identifier says.</summary>
    string? MappedUri { get; set; }

    bool IsFromCatalog { get; set; }
}
