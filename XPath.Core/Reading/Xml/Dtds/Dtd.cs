using System.Runtime.InteropServices;
using XPath.Core.Output;

namespace XPath.Core.Reading.Xml.Dtds;

/// <summary>The declarations of a DTD. Where two compete, the first holds.</summary>
internal sealed class Dtd
{
    /// <summary>The name that the outermost element should have.</summary>
    public string RootName { get; set; } = "";

    public Dictionary<string, Entity> GeneralEntities { get; } = [];

    public Dictionary<string, Entity> ParameterEntities { get; } = [];

    public Dictionary<string, ElementDeclaration> Elements { get; } = [];

    /// <summary>Says which part of the DTD was skipped and why, if one was.</summary>
    public string? Omission { get; set; }

    public ElementDeclaration DeclarationOf(string element) =>
        CollectionsMarshal.GetValueRefOrAddDefault(Elements, element, out _) ??= new ElementDeclaration();
}

/// <summary>The declarations of an element type and of its attributes.</summary>
internal sealed class ElementDeclaration
{
    /// <summary>Null until the element type is declared.</summary>
    public ContentModel? Content { get; set; }

    public Dictionary<string, AttributeDeclaration> Attributes { get; } = [];

    /// <summary>The attributes that have a default value.</summary>
    public List<AttributeDeclaration> Defaulted { get; } = [];
}

/// <summary>An attribute definition (§3.3). The keyword of its type is empty for an enumeration.</summary>
internal sealed class AttributeDeclaration(TagName name, string keyword, List<string> choices)
{
    public TagName Name => name;

    public string Keyword => keyword;

    /// <summary>The values that an enumeration or a notation type lists.</summary>
    public List<string> Choices => choices;

    /// <summary>Whether the spaces in a value are collapsed (§3.3.3).</summary>
    public bool IsTokenized { get; } = keyword != "CDATA";

    public AttributeType Type { get; } = keyword switch
    {
        "ID" => AttributeType.Id,
        "IDREF" or "IDREFS" => AttributeType.IdRefs,
        _ => AttributeType.Plain,
    };

    public string? Default { get; set; }

    public bool IsRequired { get; set; }

    public bool IsFixed { get; set; }

    /// <summary>The number of the last start tag that gave this attribute.</summary>
    public long LastGivenIn { get; set; }
}
