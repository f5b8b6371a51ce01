using XPath.Core;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Tests;

/// <summary>Compiles and runs a stylesheet for a test, given only its declarations.</summary>
internal static class Sheet
{
    public static string Wrap(string declarations, string version = "4.0") => $"""
        <xsl:stylesheet version="{version}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:f="urn:f"
            xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:map="http://www.w3.org/2005/xpath-functions/map"
            xmlns:array="http://www.w3.org/2005/xpath-functions/array" xmlns:err="http://www.w3.org/2005/xqt-errors"
          exclude-result-prefixes="#all"><xsl:output omit-xml-declaration="yes"/>
        {declarations}
        </xsl:stylesheet>
        """;

    public static Stylesheet Compile(string declarations, string version = "4.0") =>
        XsltCompiler.Compile(Source.FromString(Wrap(declarations, version)));

    public static Stylesheet Compile(string declarations, CompileOptions options, string version = "4.0") =>
        XsltCompiler.Compile(Source.FromString(Wrap(declarations, version)), options);

    /// <summary>The serialized result for an XML source or, without one, of <c>xsl:initial-template</c>.</summary>
    public static string Run(string declarations, string xml = null, string version = "4.0") =>
        Compile(declarations, version).TransformToString(xml is null ? null : Source.FromString(xml));

    /// <summary>
    /// The serialized result of a sequence constructor, whose context item is the source if there is one.
    /// </summary>
    public static string Body(string instructions, string xml = null, string version = "4.0") =>
        Run($"""<xsl:template name="xsl:initial-template" match="/">{instructions}</xsl:template>""", xml, version);

    /// <summary>The code of the error, static or dynamic, that something must raise.</summary>
    public static string Error(Func<object> run) => Assert.ThrowsAny<ProcessingException>(run).Code.Name;

    /// <summary>The result of something, or the code of its error.</summary>
    public static string ResultOrError(Func<string> run)
    {
        try
        {
            return run();
        }
        catch (ProcessingException error)
        {
            return error.Code.Name;
        }
    }
}
