namespace XPath.Core.Diagnostics;

/// <summary>
/// The departures from the specifications. <see cref="ToleranceTable"/> says which code gets each, and
/// <c>docs/moving.md</c> has a row for each.
/// </summary>
[Flags]
internal enum Tolerated
{
    Nothing = 0,

    /// <summary>A number as text has no exponent, and is <c>Infinity</c> or <c>0</c> for <c>INF</c> or -0.</summary>
    NumbersAsText = 1 << 0,

    /// <summary><c>INF</c> and <c>+5</c> are no numbers, and <c>sum</c> takes any node as <c>number</c> does.</summary>
    TextAsNumbers = 1 << 1,

    /// <summary>Comparisons chain, a name can follow a number, and a minus sign takes in a union.</summary>
    Version1Grammar = 1 << 2,

    /// <summary>A boolean and a number or string are ordered as two numbers.</summary>
    BooleansAsNumbers = 1 << 3,

    /// <summary>The pictures and the rounding of <c>format-number</c> are those of XSLT 1.0.</summary>
    Version1Pictures = 1 << 4,

    /// <summary>No space is put between copied values, nor between the parts of a comment or instruction.</summary>
    UnspacedValues = 1 << 5,

    /// <summary><c>xsl:number</c> does not count the ancestor that matches <c>from</c>.</summary>
    FromIsNotCounted = 1 << 6,

    /// <summary>A sort key is text unless its <c>data-type</c> says otherwise.</summary>
    SortKeysAsText = 1 << 7,

    /// <summary>Whitespace in a stylesheet is stripped before its comments are removed.</summary>
    CommentsDivideText = 1 << 8,

    /// <summary>What changes nothing is no error, such as a priority on a template that has no pattern.</summary>
    IdleAttributes = 1 << 9,

    /// <summary>Of two <c>xsl:output</c> or <c>xsl:namespace-alias</c> that disagree, the last counts.</summary>
    LastDeclarationCounts = 1 << 10,

    /// <summary>The serialization errors that XSLT 1.0 does not have are not raised.</summary>
    Version1Output = 1 << 11,

    /// <summary><c>xsl:document</c> with an <c>href</c> is <c>exsl:document</c>.</summary>
    DocumentWithHref = 1 << 12,

    /// <summary>An untyped grouping key stays untyped.</summary>
    UntypedGroupingKeys = 1 << 13,

    /// <summary><c>xsl:try</c> catches the error of an attribute that it adds to a node outside it.</summary>
    CaughtLateAttributes = 1 << 14,

    /// <summary>Two slashes in the path of a file's URI are one.</summary>
    DoubledSlashes = 1 << 15,

    /// <summary><c>document()</c> gives no node for a document that cannot be read.</summary>
    MissingDocuments = 1 << 16,

    /// <summary>An attribute, element or parameter that means nothing where it stands is ignored.</summary>
    StrayMarkup = 1 << 17,

    /// <summary>A static error in an instruction or expression is raised only if that is evaluated.</summary>
    UnreachedErrors = 1 << 18,

    /// <summary>An attribute that later versions gave to an instruction of XSLT 1.0 is stray, as in xsltproc.</summary>
    LaterAttributes = 1 << 19,

    /// <summary>A fault in a schema that <c>System.Xml.Schema</c> lets pass is a warning.</summary>
    FaultySchemas = 1 << 20,

    /// <summary>A Schematron pattern extends a rule of another, or hides a variable of the schema.</summary>
    LooseSchematronScopes = 1 << 21,
}
