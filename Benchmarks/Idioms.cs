using System.IO.Enumeration;
using System.Security;
using XPath.Core;
using XPath.Core.Rewriting;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Benchmarks;

/// <summary>
/// Shows how the time grows for common idioms that are quadratic if they are evaluated as they are written.
/// </summary>
internal static class Idioms
{
    private const int Smaller = 2_000;

    /// <summary>Large enough for all that the rewrites keep, and small enough to run without them.</summary>
    private const int Checked = 300;

    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Stylesheets", "idioms");

    /// <summary>
    /// Prints the best time of each at two sizes. False if one gives another result without the rewrites.
    /// </summary>
    public static bool Run(string filter, TimeSpan slice)
    {
        bool isRight = true;
        foreach (string line in File.ReadLines(Path.Combine(Folder, "idioms.txt")))
        {
            if (line.StartsWith('#') || line.Split(" | ", 3) is not [var name, var items, var code]
                || !FileSystemName.MatchesSimpleExpression(filter, name))
            {
                continue;
            }

            Stylesheet sheet = Compile(items, code, Rewrites.All);
            bool holds = Transform(sheet, Checked) == Transform(Compile(items, code, Rewrites.None), Checked);
            double[] best = Turns.Best(3, () => Time(sheet, Smaller, slice), () => Time(sheet, 10 * Smaller, slice));
            Growth.Print(name, best[0], best[1], holds);
            isRight &= holds;
        }

        return isRight;
    }

    /// <summary>
    /// The processor time of one run, in seconds, which other processes disturb less than they do the clock.
    /// </summary>
    private static double Time(Stylesheet sheet, int size, TimeSpan slice)
    {
        (TimeSpan start, int runs) = (Environment.CpuUsage.TotalTime, 0);
        for (; runs == 0 || Environment.CpuUsage.TotalTime - start < slice; runs++)
            Transform(sheet, size);
        return (Environment.CpuUsage.TotalTime - start).TotalSeconds / runs;
    }

    private static Stylesheet Compile(string items, string code, Rewrites rewrites)
    {
        string body = code.StartsWith('<') ? code : $"<xsl:value-of select=\"{SecurityElement.Escape(code)}\"/>,";
        string rule = code.StartsWith("<xsl:template", StringComparison.Ordinal)
            ? code
            : $"<xsl:template match='.' mode='each'>{body}</xsl:template>";
        string main = "<xsl:template name='xsl:initial-template'>"
            + $"<xsl:apply-templates select='{items}' mode='each'/></xsl:template>";
        string text = File.ReadAllText(Path.Combine(Folder, "frame.xsl"))
            .Replace("<!-- idiom -->", rule + main, StringComparison.Ordinal);
        return XsltCompiler.Compile(Source.FromString(text), new CompileOptions { Rewrites = rewrites });
    }

    private static string Transform(Stylesheet sheet, int size) =>
        sheet.TransformToString(null, new TransformOptions { Parameters = { ["n"] = size } });
}
