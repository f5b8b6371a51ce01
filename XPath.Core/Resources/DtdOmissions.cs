namespace XPath.Core.Resources;

/// <summary>What the user has asked to leave out of the DTDs of input documents.</summary>
[Flags]
internal enum DtdOmissions
{
    None = 0,
    ExternalSubset = 1,
    AttributeDefaults = 2,
}
