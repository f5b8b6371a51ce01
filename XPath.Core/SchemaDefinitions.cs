using XPath.Core.Reading.Validating;

namespace XPath.Core;

/// <summary>
/// Schemas whose types an expression can name. A <c>SchemaSet</c> of the package Xslt40.Schemas is one.
/// </summary>
public abstract class SchemaDefinitions
{
    internal SchemaDefinitions()
    {
    }

    internal abstract Schema Definitions { get; }
}
