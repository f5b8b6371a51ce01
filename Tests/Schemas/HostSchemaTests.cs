using System.Xml;
using System.Xml.Schema;
using Xslt.Schemas;

namespace Tests.Schemas;

/// <summary><see cref="SchemaSet.From"/>.</summary>
public class HostSchemaTests : Cli.ToolFolder
{
    [Fact]
    public void ASetBuiltInCodeNeedsNoPrefixesOrLocations()
    {
        var restriction = new XmlSchemaSimpleTypeRestriction
        {
            BaseTypeName = new("int", XmlSchema.Namespace),
            Facets = { new XmlSchemaMaxInclusiveFacet { Value = "5" } },
        };
        var types = new XmlSchema
        {
            TargetNamespace = "urn:t",
            Items = { new XmlSchemaSimpleType { Name = "small", Content = restriction } },
        };
        var item = new XmlSchemaElement { Name = "n", SchemaTypeName = new("small", "urn:t"), MaxOccurs = 2 };
        var root = new XmlSchemaElement
        {
            Name = "r",
            SchemaType = new XmlSchemaComplexType { Particle = new XmlSchemaSequence { Items = { item } } },
            Constraints =
            {
                new XmlSchemaUnique
                {
                    Name = "u",
                    Selector = new() { XPath = "n" },
                    Fields = { new XmlSchemaXPath { XPath = "." } },
                },
            },
        };
        var set = new XmlSchemaSet();
        var import = new XmlSchemaImport { Namespace = "urn:t", Schema = types };
        set.Add(new XmlSchema { Includes = { import }, Items = { root } });
        SchemaSet schemas = SchemaSet.From(set);

        Assert.True(schemas.Accepts("<r><n>4</n><n>5</n></r>"));
        Assert.All(
            ["<n>6</n>", "<n>1</n><n>1</n>", "<n>1</n><n>2</n><n>3</n>"],
            content => Assert.False(schemas.Accepts($"<r>{content}</r>")));
    }

    [Fact]
    public void WhatASetHasIncludedAndRedefinedIsKept()
    {
        Write("common.xsd", Xsd.Wrap("<xs:simpleType name='t'><xs:restriction base='xs:string'/></xs:simpleType>"));
        Write("base.xsd", Xsd.Wrap("<xs:include schemaLocation='common.xsd'/><xs:element name='r' type='t'/>"));
        var set = new XmlSchemaSet { XmlResolver = XmlResolver.FileSystemResolver };
        set.Add(null, Write("main.xsd", Xsd.Wrap(
            """
            <xs:redefine schemaLocation='base.xsd'>
              <xs:simpleType name='t'>
                <xs:restriction base='t'><xs:pattern value='\u0061+'/></xs:restriction>
              </xs:simpleType>
            </xs:redefine>
            """,
            "targetNamespace='urn:a' xmlns='urn:a'")));
        SchemaSet schemas = SchemaSet.From(set);

        Assert.Equal(
            (true, false), (schemas.Accepts("<r xmlns='urn:a'>aa</r>"), schemas.Accepts("<r xmlns='urn:a'>b</r>")));
    }
}
