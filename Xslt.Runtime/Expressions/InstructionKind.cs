namespace Xslt.Runtime.Expressions;

/// <summary>
/// The instructions that other code must recognise, most of them for a streamability rule of their own. All the rest
/// are known only by their operands and dependencies.
/// </summary>
internal enum InstructionKind
{
    Other,
    ApplyImports,
    ApplyTemplates,
    CallTemplate,
    Copy,
    CopyOf,
    ForEach,
    ForEachGroup,
    Fork,
    Iterate,
    Map,
    Merge,
    NextMatch,
    SourceDocument,
    Text,
    Try,

    /// <summary>What <c>xsl:apply-templates</c> selects when it has no <c>select</c>.</summary>
    Children,

    /// <summary>The value that <c>current()</c> is bound to.</summary>
    Current,

    /// <summary>A literal result element that is not validated.</summary>
    Element,

    /// <summary>An attribute that is written in the start tag of a literal result element.</summary>
    LiteralAttribute,

    /// <summary>What an <c>xsl:merge-source</c> selects from one document.</summary>
    MergeInput,

    /// <summary>The numbers that <c>xsl:number</c> finds for the place of a node.</summary>
    PlaceMarker,

    /// <summary>The string that a sequence makes as the value of a node.</summary>
    SimpleContent,

    /// <summary>The opening of a document that is to be streamed.</summary>
    StreamDocument,

    /// <summary>One name in a <c>use-attribute-sets</c>.</summary>
    UseAttributeSets,
}
