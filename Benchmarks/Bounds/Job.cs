using System.Security;
using XPath.Core;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Benchmarks.Bounds;

/// <summary>A stylesheet, given by its declarations, and its input.</summary>
internal sealed record Job(string Declarations, string Input = "<r/>")
{
    public ResourcePolicy Policy { get; init; } = ResourcePolicy.None;

    public static Job Copying(string input) => new("""<xsl:mode on-no-match="shallow-copy"/>""", input);

    public static Job Doing(string instructions, string input = "<r/>", string declarations = "") =>
        new($"""{declarations}<xsl:template match="/">{instructions}</xsl:template>""", input);

    public static Job Evaluating(string expression, string input = "<r/>") =>
        Doing($"""<xsl:value-of select="{SecurityElement.Escape(expression)}"/>""", input);

    /// <summary>A text many times over, with the number of each time in place of #.</summary>
    public static string Repeat(string text, int times) => text.Contains('#')
        ? string.Concat(Enumerable.Range(0, times).Select(i => text.Replace("#", $"{i}", StringComparison.Ordinal)))
        : new System.Text.StringBuilder().Insert(0, text, times).ToString();

    public Stylesheet Compile(CancellationToken cancellation = default) => XsltCompiler.Compile(
        Source.FromString($"""
            <xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:f="urn:f"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                exclude-result-prefixes="#all">{Declarations}</xsl:stylesheet>
            """),
        new CompileOptions { Resources = Policy },
        cancellation);

    /// <summary>Compiles and transforms, and drops the output.</summary>
    public void Run(CancellationToken cancellation = default) => Compile(cancellation).Transform(
        Source.FromString(Input), Destination.ToStream(Stream.Null), new() { Resources = Policy }, cancellation);
}
