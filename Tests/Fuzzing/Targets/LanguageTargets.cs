using System.Security;
using System.Text;
using System.Text.RegularExpressions;
using XPath.Core;
using XPath.Core.Diagnostics;
using XPath.Core.Evaluation;
using XPath.Core.Functions.Library;
using XPath.Core.Resources;
using XPath.Core.Rewriting;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Tests.Fuzzing.Targets;

/// <summary>Expressions, patterns and stylesheets are compiled, and run on a document with all kinds of node.</summary>
internal static partial class LanguageTargets
{
    private const string Xml = """
        <!DOCTYPE r [<!ATTLIST a id ID #IMPLIED ref IDREFS #IMPLIED>]><?pi data?><r xmlns:p="urn:p" xml:lang="en">
        <a id="x" n="1">one<b n="2">2</b><!--c--><b n="3.5"/></a><a id="y" ref="x" n="1"><p:c p:n="é😀">3</p:c></a></r>
        """;

    private const string Prefixes = """
         xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:f"
         xmlns:map="http://www.w3.org/2005/xpath-functions/map" xmlns:err="http://www.w3.org/2005/xqt-errors"
         xmlns:array="http://www.w3.org/2005/xpath-functions/array" xmlns:p="urn:p" xmlns:exsl="http://exslt.org/common"
         xmlns:func="http://exslt.org/functions" xmlns:str="http://exslt.org/strings"
         xmlns:date="http://exslt.org/dates-and-times" xmlns:dyn="http://exslt.org/dynamic"
        """;

    private const string InitialTemplate = "Q{http://www.w3.org/1999/XSL/Transform}initial-template";

    private static readonly XdmValue Document = Source.FromString(Xml).Parse(Input.Policy);

    [GeneratedRegex(@"^<[\w:-]+")]
    private static partial Regex RootName { get; }

    /// <summary>What may give another result each time. The identity of a JNode is left open (fn:jtree).</summary>
    [GeneratedRegex("current-date|current-time|date-time|random|generate-id|function-identity|jnode")]
    private static partial Regex Unstable { get; }

    public static void Evaluate(Input input)
    {
        XdmValue value = XPathQuery.Compile(input.Text)
            .Evaluate(Source.FromValue(Document), new() { Resources = Input.Policy }, input.Cancellation);
        CheckRewrites(input, Show(value), () => EvaluatePlainly(input));
    }

    public static void Match(Input input)
    {
        string pattern = SecurityElement.Escape(input.Text).Replace("\n", "&#10;");
        string stylesheet = $$"""
            <xsl:transform version="{{(pattern.Length % 4 == 0 ? "3.0" : "4.0")}}">
            <xsl:mode on-no-match="deep-skip"/><xsl:variable name="v" select="//a"/>
            <xsl:key name="k" match="*" use="@n"/><xsl:template match="{{pattern}}">+<xsl:next-match/></xsl:template>
            <xsl:template name="xsl:initial-template">
              <xsl:variable name="items" select="/, //node(), //@*, /*/namespace::*, element #a { 1 }, 1, 'a', 2.5e0,
                true#0, { 'a': 1, 'b': [1, 'x'] } ! (., ?b, jtree(.)//.), [], [(1, 2), {}]"/>
              <xsl:apply-templates select="$items"/>
              <xsl:for-each-group select="$items" group-starting-with="{{pattern}}">.</xsl:for-each-group>
              <xsl:number select="(//b)[2]" level="any" count="{{pattern}}"/>
            </xsl:template>
            </xsl:transform>
            """;
        Run(input with { Text = stylesheet }, Rewrites.All);
    }

    /// <summary>
    /// The second part is a library package, or else the module that ends in <c>.xsl</c>. Other URIs give the document.
    /// </summary>
    public static void Transform(Input input) =>
        CheckRewrites(input, Run(input, Rewrites.All), () => Run(input, Rewrites.None));

    /// <summary>A rewrite may spare an expression an error, but may not change its value.</summary>
    private static void CheckRewrites(Input input, string rewritten, Func<string> runPlainly)
    {
        if (!Unstable.IsMatch(input.Text + rewritten) && Ignoring.Errors(runPlainly) is { } plain)
            Disagreement.Check("the rewrites change the value", plain, rewritten);
    }

    private static string Run(Input input, Rewrites rewrites)
    {
        var output = new MemoryStream();
        ResourcePolicy policy = Input.Policy.WithResolver(uri =>
            uri.EndsWith(".xsl", StringComparison.Ordinal) ? Module(input[1], uri) : Source.FromString(Xml));
        var options = new CompileOptions { Resources = policy, Rewrites = rewrites };
        if (input[1].StartsWith("<xsl:package", StringComparison.Ordinal))
            options.Packages.Add(XsltCompiler.CompilePackage(Module(input[1], "fuzz:/p"), options, input.Cancellation));
        XsltCompiler.Compile(Module(input[0], "fuzz:/main"), options, input.Cancellation).Transform(
            Source.FromString(Xml, new Uri("fuzz:/source")),
            Destination.ToStream(output, new Uri("fuzz:/out/main")),
            new TransformOptions
            {
                Resources = policy,
                InitialTemplate = input.Text.Contains("\"xsl:initial-template\"") ? InitialTemplate : null,
                ResultDocuments = _ => Destination.ToStream(Stream.Null),
                EnableAssertions = true,
            },
            input.Cancellation);
        return Encoding.UTF8.GetString(output.ToArray());
    }

    private static Source Module(string text, string uri) => Source.FromString(
        RootName.Replace(text, "$0" + Prefixes), Uri.TryCreate(uri, UriKind.Absolute, out Uri parsed) ? parsed : null);

    private static string EvaluatePlainly(Input input)
    {
        var run = new Run(new ResourceGate(Input.Policy, [], null));
        var plain = CompiledExpression.Compile(input.Text, new StandardContext(), rewrites: Rewrites.None);
        return Show(new(RunGuard.Run(run.Limits, () => plain.Evaluate(run, Document.Items), input.Cancellation)));
    }

    private static string Show(XdmValue value) => string.Join(' ', value.Take(100));
}
