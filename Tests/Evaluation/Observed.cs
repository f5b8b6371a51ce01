using XPath.Core;
using XPath.Core.Rewriting;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Tests.Evaluation;

/// <summary>All that can be seen of a run: its result or its error, and its messages.</summary>
internal sealed record Observed(string Result, string Error, string Messages)
{
    public static Observed Of(
        string declarations, string xml = null, Rewrites rewrites = Rewrites.All, string version = "4.0")
    {
        Stylesheet sheet = Sheet.Compile(declarations, new CompileOptions { Rewrites = rewrites }, version);
        var messages = new ListLogger();
        var options = new TransformOptions { Logger = messages };
        try
        {
            string result = sheet.TransformToString(xml is null ? null : Source.FromString(xml), options);
            return new(result, null, string.Join(' ', messages.Lines));
        }
        catch (ProcessingException error)
        {
            return new(null, error.Code.Name, string.Join(' ', messages.Lines));
        }
    }

    /// <summary>What a run shows, which must be the same with the rewrites on and off.</summary>
    public static Observed EitherWay(string declarations, string xml = null, string version = "4.0")
    {
        Observed plain = Of(declarations, xml, Rewrites.None, version);
        Assert.Equal(plain, Of(declarations, xml, Rewrites.All, version));
        return plain;
    }
}
