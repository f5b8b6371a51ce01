namespace XPath.Core.Model.Naming;

/// <summary>The attributes of the XML namespace.</summary>
internal static class XmlNames
{
    public static readonly QName Base = QName.Of("xml", Namespaces.Xml, "base");
    public static readonly QName Id = QName.Of("xml", Namespaces.Xml, "id");
    public static readonly QName Lang = QName.Of("xml", Namespaces.Xml, "lang");
    public static readonly QName Space = QName.Of("xml", Namespaces.Xml, "space");
}
