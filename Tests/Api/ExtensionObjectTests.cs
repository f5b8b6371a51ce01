using System.Xml;
using System.Xml.XPath;
using System.Xml.Xsl;
using XPath.Core;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Tests.Api;

#pragma warning disable CA1822 // An extension object has instance methods.

public class ExtensionObjectTests
{
    private const string Xml = "<r id='7'><n>2.5</n><n>3.5</n><d>2024-05-06</d></r>";

    public interface INamed
    {
        string Name();
    }

    public interface IUser : INamed;

    [Theory]
    [InlineData("f:Kind(n)")]
    [InlineData("f:Kind(none)")]
    [InlineData("f:Kind(1)")]
    [InlineData("f:Kind(count(n))")]
    [InlineData("f:Kind('a')")]
    [InlineData("f:Kind(true())")]
    [InlineData("f:ParentOf(d)")]
    [InlineData("f:Navigable(d)")]
    [InlineData("f:Day(d)")]
    [InlineData("f:Day('2024-05')")]
    [InlineData("f:Day('2024-05-06T10:11:12')")]
    [InlineData("f:Whole(n)")]
    [InlineData("f:Whole(n[2])")]
    [InlineData("f:Whole(-2.7)")]
    [InlineData("f:Small(3, 4)")]
    [InlineData("f:Text(1000 * 10000)")]
    [InlineData("f:Text(n)")]
    [InlineData("f:Stored()/../@id")]
    [InlineData("count(f:Stored() | f:Stored())")]
    [InlineData("f:Date()")]
    [InlineData("f:Nothing()")]
    public void AMethodGetsAndGivesWhatItDoesUnderXslCompiledTransform(string call)
    {
        var arguments = new XsltArgumentList();
        arguments.AddExtensionObject("urn:f", new Methods());
        var peer = new XslCompiledTransform();
        peer.Load(XmlReader.Create(new StringReader(Calling(call))));
        using var expected = new StringWriter();
        peer.Transform(XmlReader.Create(new StringReader(Xml)), arguments, expected);
        Assert.Equal(expected.ToString(), Run(call, functions => functions.AddObject("urn:f", new Methods())));
    }

    [Fact]
    public void AnOverloadIsChosenByItsArguments() => Assert.Equal(
        "text whole real nodes",
        Run("concat(f:Pick('a'), ' ', f:Pick(2), ' ', f:Pick(2.5), ' ', f:Pick(n))", it => it.AddObject("urn:f", new Methods())));

    [Fact]
    public void EachRunCanBringItsOwnObject()
    {
        var options = new CompileOptions();
        options.Functions.AddType<IUser>("urn:f");
        Stylesheet sheet = XsltCompiler.Compile(Source.FromString(Calling("f:Name()")), options);
        Assert.Equal(["a", "b"], [NameOf(new User("a")), NameOf(new User("b"))]);
        Assert.Contains("ExtensionObjects", Assert.Throws<ProcessingException>(() => NameOf("no user")).Message);

        string NameOf(object user) =>
            sheet.TransformToString(Source.FromString(Xml), new() { ExtensionObjects = { ["urn:f"] = user } });
    }

    private static string Calling(string call) => $"""
        <xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:f="urn:f">
          <xsl:output method="text"/>
          <xsl:template match="r"><xsl:value-of select="{call}"/></xsl:template>
        </xsl:stylesheet>
        """;

    private static string Run(string call, Action<ExtensionFunctions> add)
    {
        var options = new CompileOptions();
        add(options.Functions);
        return XsltCompiler.Compile(Source.FromString(Calling(call)), options).TransformToString(Source.FromString(Xml));
    }

    public sealed class User(string name) : IUser
    {
        public string Name() => name;
    }

    public sealed class Methods
    {
        private readonly XPathDocument _stored = new(XmlReader.Create(new StringReader(Xml)));

        public string Kind(object value) =>
            value is XPathNodeIterator nodes ? $"{nodes.Count} nodes" : value.GetType().Name;

        public string ParentOf(XPathNavigator node) => node.SelectSingleNode("../@id").Value;

        public string Navigable(IXPathNavigable node) => node.CreateNavigator().Name;

        public string Day(DateTime moment) => $"{moment:s}";

        public int Whole(int number) => number;

        public ulong Small(byte first, short second) => (ulong)(first + second);

        public string Text(string text) => text;

        public XPathNavigator Stored() => _stored.CreateNavigator().SelectSingleNode("//d");

        public DateTime Date() => new(2024, 5, 6, 7, 8, 9);

        public void Nothing()
        {
        }

        public string Pick(string text) => "text";

        public string Pick(int whole) => "whole";

        public string Pick(double real) => "real";

        public string Pick(XPathNodeIterator nodes) => "nodes";
    }
}
