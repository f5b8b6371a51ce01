using System.Text.Json.Serialization;
using System.Xml;
using System.Xml.Linq;
using System.Xml.XPath;
using XPath.Core;
using Xslt.Schemas;

namespace Tests.Api;

/// <summary>Values on their way between the host and the engine.</summary>
public partial class WalkingTests
{
    private const string Envelope = "<e xmlns:t='urn:t' id='7'>\n <b>\n  <p type='t:a'>x<!--c-->y</p><p/></b></e>";

    [Fact]
    public void NodesCanBeWalked()
    {
        XdmValue document = Source.FromString(Envelope).WithLineNumbers().Parse();
        XdmValue p = document.Children[0].Children[1].Children[1];
        Assert.Equal((XdmKind.Element, "p", 3, 3), (p.Kind, p.Name.Name, p.Line, p.Column));
        Assert.Equal([XdmKind.Text, XdmKind.Comment, XdmKind.Text], p.Children.Select(child => child.Kind));
        Assert.Equal(("type", "t:a"), (p.Attributes.Name.Name, p.Attributes.As<string>()));
        Assert.True(p.Attributes.Parent.IsSameNode(Evaluate("(//p)[1]", document)));
        Assert.False(p.IsSameNode(Evaluate("(//p)[2]", document)));
        Assert.Equal((XdmKind.Empty, XdmKind.Sequence, 0), (document.Parent.Kind, p.Children.Kind, p.Members.Count));
        Assert.Equal(0, Source.FromString(Envelope).Parse().Children.Line);
    }

    [Fact]
    public void MapsAndArraysCanBeWalked()
    {
        (XdmValue key, XdmValue array) = Assert.Single(Evaluate("{ 1: [(), (2, 3), count#1] }").Entries);
        Assert.Equal((XdmKind.Atomic, "integer"), (key.Kind, key.Name.Name));
        Assert.Equal([XdmKind.Empty, XdmKind.Sequence, XdmKind.Function], array.Members.Select(member => member.Kind));
        Assert.Equal("count", array.Members[2].Name.Name);
        Assert.Equal(2, Evaluate("{ 'a': [1, 2] }/a").Members.Count);
    }

    [Fact]
    public void ObjectsGoInAndOutWithAllTheirDigits()
    {
        var order = new Order(9007199254740993, 0.1234567890123456789m, [1, 2]);
        XdmValue value = XdmValue.FromObject(order, Orders.Default.Order);
        Order result =
            Evaluate("map:put(., 'Id', ?Id + 1) => map:put('Counts', (1e6, 2))", value).ToObject(Orders.Default.Order);
        Assert.Equal((order.Id + 1, order.Price), (result.Id, result.Price));
        Assert.Equal([1_000_000, 2], result.Counts);
        Assert.Equal([3], Evaluate("3").ToObject(Orders.Default.Int32Array));
        Assert.Equal("XPTY0004", Sheet.Error(() => Evaluate("{ 'Id': 1.5 }").ToObject(Orders.Default.Order)));
        Assert.Equal(order.Id, XdmValue.From(System.Text.Json.Nodes.JsonNode.Parse($"{order.Id}")).As<long>());
    }

    [Fact]
    public void ListsAndDictionariesConvert()
    {
        Assert.Equal([1m, 2.5m], Evaluate("1, 2.5").As<List<decimal>>());
        Assert.Equal(["a"], Evaluate("['a']").As<IReadOnlyList<string>>());
        Assert.Equal(2, Evaluate("{ 'a': 2 }").As<IReadOnlyDictionary<string, int>>()["a"]);
        Assert.Equal("XPTY0004", Sheet.Error(() => Evaluate("1").As<Dictionary<string, int>>()));
    }

    [Theory]
    [InlineData("linq")]
    [InlineData("dom")]
    [InlineData("reader")]
    public void AnElementKeepsTheNamespacesOfItsAncestorsAndItsLine(string kind)
    {
        var dom = new XmlDocument();
        dom.LoadXml(Envelope);
        using XmlReader reader = XmlReader.Create(new StringReader(Envelope));
        reader.ReadToDescendant("p");
        XdmValue copy = (kind switch
        {
            "linq" => Source.FromXNode(XDocument.Parse(Envelope, LoadOptions.SetLineInfo).Descendants("p").First()),
            "dom" => Source.FromXmlNode(dom.SelectSingleNode("//p")),
            _ => Source.FromXmlReader(reader),
        }).Parse();
        Assert.Equal("urn:t", Evaluate("namespace-uri-from-QName(resolve-QName(p/@type, p))", copy).As<string>());
        Assert.Equal(kind == "dom" ? (0, 0) : (3, 3), (copy.Children.Line, copy.Children.Column));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void NavigatorsKeepTheirParentsOrderAndIdentity(bool isDom)
    {
        var dom = new XmlDocument();
        dom.LoadXml(Envelope);
        XPathNavigator root = isDom
            ? dom.CreateNavigator()
            : new XPathDocument(XmlReader.Create(new StringReader(Envelope))).CreateNavigator();
        XdmValue nodes = XdmValue.From(root.Select("//p | //@type | //p/text()[2]"));
        Assert.Equal(
            "7 1 y",
            Evaluate("string-join((.[1]/../../@id, count(ancestor::b), self::text()), ' ')", nodes).As<string>());
    }

    [Fact]
    public void AFunctionThatChangesItsTreeIsSeenToDoSo()
    {
        XElement list = XElement.Parse("<list id='1'><n>0</n></list>");
        var compiler = new XPathCompiler();
        compiler.Functions.Add("Q{f}get", () => list.Element("n").CreateNavigator());
        compiler.Functions.Add("Q{f}set", (string text) => (list.Element("n").Value = text).Length);
        Assert.Equal(
            "true\n1\n2\nab",
            compiler.Compile("Q{f}get() is Q{f}get(), data(Q{f}get()/../@id), Q{f}set('ab'), data(Q{f}get())")
                .Evaluate().ToString());
    }

    [Fact]
    public async Task AQueryTakesNamespacesFunctionsCollationsAndSchemas()
    {
        SchemaSet schemas = SchemaSet.Load([Source.FromString("""
            <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:t" xmlns="urn:t">
              <xs:simpleType name="small">
                <xs:restriction base="xs:int"><xs:maxInclusive value="9"/></xs:restriction>
              </xs:simpleType>
              <xs:element name="n" type="small"/>
            </xs:schema>
            """)]);
        var compiler = new XPathCompiler
        {
            Namespaces = { [""] = "urn:t", ["f"] = "urn:f" },
            Collations = { ["urn:length"] = text => $"{text.Length}" },
            Schemas = schemas,
        };
        compiler.Functions.Add("Q{urn:f}twice", (int n) => 2 * n);
        XPathQuery query =
            compiler.Compile("f:twice(schema-element(n)), 10 castable as small, compare('b', 'aa', 'urn:length')");
        XdmValue typed = await schemas.ValidateAsync(Source.FromString("<n xmlns='urn:t'>4</n>"));
        Assert.Equal("8\nfalse\n-1", (await query.EvaluateAsync(Source.FromValue(typed))).ToString());
    }

    private static XdmValue Evaluate(string expression, XdmValue context = null) =>
        XPathQuery.Compile(expression).Evaluate(context is null ? null : Source.FromValue(context));

    internal sealed record Order(long Id, decimal Price, int[] Counts);

    [JsonSerializable(typeof(Order))]
    internal sealed partial class Orders : JsonSerializerContext;
}
