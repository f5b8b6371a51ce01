using System.Runtime.InteropServices;
using XPath.Core.Output;

namespace XPath.Core.Reading.Xml.Dtds;

/// <summary>What a parser that does not validate needs from a DTD. Where two declarations compete, the first holds.</summary>
internal sealed class Dtd
{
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
    /// <summary>Whether only elements may be children (§3.2.1). Null until the element type is declared.</summary>
    public bool? HasElementContent { get; set; }

    public Dictionary<string, AttributeDeclaration> Attributes { get; } = [];

    /// <summary>The attributes that have a default value.</summary>
    public List<AttributeDeclaration> Defaulted { get; } = [];
}

/// <summary>An attribute definition (§3.3). A tokenized attribute is one of any type but CDATA.</summary>
internal sealed class AttributeDeclaration(TagName name, bool isTokenized, AttributeType type, string? defaultValue)
{
    public TagName Name => name;

    public bool IsTokenized => isTokenized;

    public AttributeType Type => type;

    public string? Default => defaultValue;

    /// <summary>The number of the last start tag that gave this attribute.</summary>
    public long LastGivenIn { get; set; }
}
