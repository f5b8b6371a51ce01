using XPath.Core;
using Xslt.Compiler;

namespace Tests.Applications;

/// <summary>Runs stylesheets that have the prefixes of the extensions declared.</summary>
internal static class Extended
{
    public static string Wrap(string declarations, string version = "1.0") => Sheet.Wrap(declarations, version).Replace(
        "<xsl:stylesheet ",
        """
        <xsl:stylesheet xmlns:exsl="http://exslt.org/common" xmlns:str="http://exslt.org/strings"
            xmlns:set="http://exslt.org/sets" xmlns:math="http://exslt.org/math" xmlns:dyn="http://exslt.org/dynamic"
            xmlns:date="http://exslt.org/dates-and-times" xmlns:func="http://exslt.org/functions"
            xmlns:msxsl="urn:schemas-microsoft-com:xslt" extension-element-prefixes="exsl func"

        """);

    /// <summary>
    /// The result of some instructions, whose context node is an element with the children 3, 1, 3, 2.
    /// </summary>
    public static string Body(string instructions, string declarations = "", string version = "1.0") =>
        XsltCompiler.Compile(Source.FromString(
            Wrap($"{declarations}<xsl:template match='/r'>{instructions}</xsl:template>", version)))
        .TransformToString(Source.FromString("<r><n id='a'>3</n><n id='b'>1</n><n id='c'>3</n><n id='d'>2</n></r>"));

    /// <summary>The items of an expression, with bars between them.</summary>
    public static string Items(string expression, string declarations = "") =>
        Body($"""<xsl:value-of select="{expression}" separator="|"/>""", declarations).Replace("&amp;", "&");
}
