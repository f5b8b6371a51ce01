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
    public void AMethodGetsAndGivesWhatItDoesUnderXslCompiledTransform(string call) =>
        AssertAsUnderPeer(call, new Methods(), Xml);

    [Theory]
    [InlineData("f:Repeat(//b, 1 + 1)")]
    [InlineData("f:Repeat(//none, '2')")]
    [InlineData("f:Half(//b)")]
    [InlineData("f:Half('x')")]
    [InlineData("f:Not(//none)")]
    [InlineData("f:Parents(//b)")]
    [InlineData("f:Outline(/)")]
    [InlineData("count(f:Last(//b) | //b)")]
    public void StaticAndVirtualMethodsWorkAsUnderXslCompiledTransform(string call) =>
        AssertAsUnderPeer(call, new Legacy(), "<a xmlns:u='urn:u' k='v' u:k='w'><b>3</b><c><b>4</b></c></a>");

    [Fact]
    public void AnOverloadIsChosenByItsArguments() => Assert.Equal(
        "text whole real nodes",
        Run("concat(f:Pick('a'), ' ', f:Pick(2), ' ', f:Pick(2.5), ' ', f:Pick(n))", new Methods(), Xml));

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
          <xsl:template match="/*"><xsl:value-of select="{call}"/></xsl:template>
        </xsl:stylesheet>
        """;

    private static void AssertAsUnderPeer(string call, object methods, string xml)
    {
        var arguments = new XsltArgumentList();
        arguments.AddExtensionObject("urn:f", methods);
        var peer = new XslCompiledTransform();
        peer.Load(XmlReader.Create(new StringReader(Calling(call))));
        using var expected = new StringWriter();
        peer.Transform(XmlReader.Create(new StringReader(xml)), arguments, expected);

        Assert.Equal(expected.ToString(), Run(call, methods, xml));
    }

    private static string Run(string call, object methods, string xml)
    {
        var options = new CompileOptions();
        options.Functions.AddObject("urn:f", methods);
        Stylesheet sheet = XsltCompiler.Compile(Source.FromString(Calling(call)), options);
        return sheet.TransformToString(Source.FromString(xml));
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

    public class Legacy
    {
        public static string Repeat(string text, int count) => Repetition.Repeat(text, count);

        public static double Half(double number) => number / 2;

        public static bool Not(bool truth) => !truth;

        public static string Outline(XPathNavigator node) =>
            $"{node.Evaluate("count(//* | //@*)")} {node.SelectSingleNode("a/c").OuterXml} "
            + $"{node.Evaluate("name(//@*[2])")}";

        public virtual string Parents(XPathNodeIterator nodes) =>
            string.Join(',', nodes.Cast<XPathNavigator>().Select(node => node.SelectSingleNode("..").Name));

        public virtual XPathNavigator Last(XPathNodeIterator nodes) => nodes.Cast<XPathNavigator>().Last().Clone();
    }
}
