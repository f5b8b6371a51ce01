namespace XPath.Core.Serialization.Parameters;

/// <summary>
/// The serialization parameters (Serialization 4.0 §3), in the order of <see cref="ParameterTable"/>.
/// </summary>
internal enum Parameter
{
    AllowDuplicateNames,
    ByteOrderMark,
    Canonical,
    CDataSectionElements,
    CsvHeader,
    CsvQuoteCharacter,
    CsvSeparator,
    DoctypePublic,
    DoctypeSystem,
    Encoding,
    EscapeSolidus,
    EscapeUriAttributes,
    HtmlVersion,
    IncludeContentType,
    Indent,
    IndentAttributes,
    IndentUnit,
    ItemSeparator,
    JsonLines,
    JsonNodeOutputMethod,
    LineEnding,
    MediaType,
    Method,
    NormalizationForm,
    OmitXmlDeclaration,
    Standalone,
    SuppressIndentation,
    UndeclarePrefixes,
    UseCharacterMaps,
    Version,
}
