using Tests.Resources;
using XPath.Core;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Tests.Results;

/// <summary>Runs instructions as <c>in/main.xsl</c> of a scratch folder, with results in <c>out/</c>.</summary>
internal static class SheetFolder
{
    public static Stylesheet Compile(
        this ScratchFolder folder, string body, string declarations = "", string version = "4.0")
    {
        string template = $"<xsl:template name='xsl:initial-template'>{body}</xsl:template>";
        return XsltCompiler.CompileFile(folder.Write("in/main.xsl", Sheet.Wrap(declarations + template, version)));
    }

    /// <summary>The principal result, which is not written to a file.</summary>
    public static string Run(this ScratchFolder folder, string body, string declarations = "", string version = "4.0")
    {
        using var text = new StringWriter();
        var destination = Destination.ToWriter(text, new Uri(folder.UriOf("out/main.xml")));
        folder.Compile(body, declarations, version).Transform(null, destination);
        return text.ToString();
    }

    public static ProcessingException Failure(this ScratchFolder folder, string body, string declarations = "") =>
        Assert.ThrowsAny<ProcessingException>(() => folder.Run(body, declarations));

    public static string Read(this ScratchFolder folder, string name) => File.ReadAllText(folder.PathOf(name));
}
