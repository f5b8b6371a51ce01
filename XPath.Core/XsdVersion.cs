namespace XPath.Core;

/// <summary>The version of XML Schema that schema documents are read as.</summary>
public enum XsdVersion
{
    /// <summary>XSD 1.1, in which the schemas of XSD 1.0 keep their meaning.</summary>
    Version11,

    /// <summary>
    /// XSD 1.0. The parts that are marked for 1.1, as with <c>vc:minVersion</c>, are left out, and any other use of 1.1
    /// is an error.
    /// </summary>
    Version10,
}
