namespace XPath.Core.Output;

/// <summary>Where the rules for the content of new nodes differ between XSLT (§5.7.1) and XPath (§4.13.1).</summary>
/// <param name="AttributeAfterChildren">The error for an attribute or namespace that comes too late.</param>
/// <param name="AttributeOfDocument">The error for an attribute or namespace with no element.</param>
/// <param name="FunctionInContent">The error for a map or function.</param>
/// <param name="PrefixConflict">The error for two namespaces with one prefix.</param>
/// <param name="DefaultNamespaceConflict">The error for a default namespace on an element in no namespace.</param>
/// <param name="DuplicateAttribute">The error for two attributes with one name, or null if the last one counts.</param>
internal sealed record ContentRules(
    ErrorCode AttributeAfterChildren,
    ErrorCode AttributeOfDocument,
    ErrorCode FunctionInContent,
    ErrorCode PrefixConflict,
    ErrorCode DefaultNamespaceConflict,
    ErrorCode? DuplicateAttribute)
{
    public static ContentRules Xslt { get; } =
        new(ErrorCode.XTDE0410, ErrorCode.XTDE0420, ErrorCode.XTDE0450, ErrorCode.XTDE0430, ErrorCode.XTDE0440, null);

    public static ContentRules XPath { get; } = new(
        ErrorCode.XQTY0024, ErrorCode.XPTY0004, ErrorCode.XQTY0105,
        ErrorCode.XQDY0102, ErrorCode.XQDY0102, ErrorCode.XQDY0025);

    /// <summary>Sequence normalization before serializing (Serialization 4.0 §2).</summary>
    public static ContentRules Serialization { get; } =
        Xslt with { AttributeOfDocument = ErrorCode.SENR0001, FunctionInContent = ErrorCode.SENR0001 };
}
