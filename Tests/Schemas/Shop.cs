using XPath.Core;
using Xslt.Runtime;

namespace Tests.Schemas;

/// <summary>A schema with one of everything, and a document that is valid against it.</summary>
internal static class Shop
{
    public const string Schema = """
        <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:f" targetNamespace="urn:f">
          <xs:simpleType name="size">
            <xs:restriction base="xs:integer"><xs:minInclusive value="1"/><xs:maxExclusive value="20"/></xs:restriction>
          </xs:simpleType>
          <xs:simpleType name="code">
            <xs:restriction base="xs:token"><xs:pattern value="\p{Lu}$\d+"/><xs:maxLength value="4"/></xs:restriction>
          </xs:simpleType>
          <xs:simpleType name="sizes"><xs:list itemType="f:size"/></xs:simpleType>
          <xs:simpleType name="either"><xs:union memberTypes="f:size xs:date f:code"/></xs:simpleType>
          <xs:complexType name="item">
            <xs:sequence>
              <xs:element name="due" type="xs:date" nillable="true"/>
              <xs:element name="note" type="xs:string" default="none" minOccurs="0"/>
            </xs:sequence>
            <xs:attribute name="id" type="xs:ID" use="required"/>
            <xs:attribute name="like" type="xs:IDREFS"/>
            <xs:attribute name="size" type="f:size" default="5"/>
            <xs:attribute name="sizes" type="f:sizes"/>
            <xs:attribute name="kind" type="xs:QName"/>
            <xs:attribute name="stock" type="xs:integer"/>
          </xs:complexType>
          <xs:element name="item" type="f:item"/>
          <xs:element name="shoe" type="f:item" substitutionGroup="f:item"/>
          <xs:element name="shop">
            <xs:complexType><xs:sequence><xs:element ref="f:item" maxOccurs="unbounded"/></xs:sequence></xs:complexType>
          </xs:element>
        </xs:schema>
        """;

    public const string Document = """
        <f:shop xmlns:f="urn:f" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
          <f:item id="a" size="010" sizes="3 04" kind="f:x" stock="1000000000000000000000000000000001">
            <due>2026-03-01</due><note/>
          </f:item>
          <f:shoe id="b" size="9" like="a c"><due>2026-02-27</due><note> </note></f:shoe>
          <f:item id="c"><due xsi:nil="true"/></f:item>
        </f:shop>
        """;

    public static Stylesheet Compile(string declarations) =>
        Sheet.Compile($"<xsl:import-schema>{Schema}</xsl:import-schema>{declarations}");

    public static string Run(string declarations, string xml = Document) =>
        Compile(declarations).TransformToString(Source.FromString(xml), new() { Validation = ValidationMode.Strict });

    /// <summary>The result of some instructions, whose context item is the shop.</summary>
    public static string Body(string instructions) =>
        Run($"""<xsl:template match="f:shop">{instructions}</xsl:template>""");

    public static string Value(string expression) => Body($"""<xsl:value-of select="{expression}"/>""");
}
