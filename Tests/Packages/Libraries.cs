using XPath.Core;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Tests.Packages;

/// <summary>Compiles library packages, and the stylesheets that use them, from their declarations.</summary>
internal static class Libraries
{
    public static string PackageText(string name, string content, string release = "1", string version = "4.0") => $"""
        <xsl:package name="{name}" package-version="{release}" version="{version}" expand-text="yes"
            xmlns:xsl="http://www.w3.org/1999/XSL/Transform" fixed-namespaces="xsl xs f=urn:f">
        {content}
        </xsl:package>
        """;

    public static XsltPackage Compile(string name, string declarations, params XsltPackage[] used) =>
        XsltCompiler.CompilePackage(Source.FromString(PackageText(name, declarations)), With(used));

    public static CompileOptions With(params XsltPackage[] packages)
    {
        var options = new CompileOptions();
        Array.ForEach(packages, options.Packages.Add);
        return options;
    }

    public static string MainText(string declarations, string body, string version = "4.0") => Sheet.Wrap(
        $"""{declarations}<xsl:template name="xsl:initial-template" expand-text="yes">{body}</xsl:template>""",
        version);

    public static Stylesheet Link(string declarations, string body, params XsltPackage[] packages) =>
        XsltCompiler.Compile(Source.FromString(MainText(declarations, body)), With(packages));

    public static string Run(string declarations, string body, params XsltPackage[] packages) =>
        Link(declarations, body, packages).TransformToString(null);

    public static string Use(string name, string content = "") =>
        $"""<xsl:use-package name="{name}">{content}</xsl:use-package>""";

    public static string Override(string name, string declarations) =>
        Use(name, $"<xsl:override>{declarations}</xsl:override>");
}
