namespace XPath.Core.Model.Naming;

/// <summary>The namespaces that the specifications give a meaning.</summary>
internal static class Namespaces
{
    public const string Xml = "http://www.w3.org/XML/1998/namespace";
    public const string Xmlns = "http://www.w3.org/2000/xmlns/";
    public const string Schema = "http://www.w3.org/2001/XMLSchema";
    public const string SchemaInstance = "http://www.w3.org/2001/XMLSchema-instance";
    public const string Functions = "http://www.w3.org/2005/xpath-functions";
    public const string Math = "http://www.w3.org/2005/xpath-functions/math";
    public const string Map = "http://www.w3.org/2005/xpath-functions/map";
    public const string Array = "http://www.w3.org/2005/xpath-functions/array";
    public const string Errors = "http://www.w3.org/2005/xqt-errors";
    public const string Output = "http://www.w3.org/2010/xslt-xquery-serialization";
    public const string Xslt = "http://www.w3.org/1999/XSL/Transform";
    public const string Xhtml = "http://www.w3.org/1999/xhtml";
    public const string Binary = "http://expath.org/ns/binary";
    public const string File = "http://expath.org/ns/file";

    /// <summary>This product's own error codes.</summary>
    public const string Product = "urn:xslt40";

    /// <summary>The prefixes of function signatures, and of queries that declare no others.</summary>
    public static NamespaceScope Conventional { get; } = NamespaceScope.Empty
        .With("xs", Schema).With("xsi", SchemaInstance).With("fn", Functions).With("math", Math).With("map", Map)
        .With("array", Array).With("err", Errors).With("output", Output).With("bin", Binary).With("file", File);
}
