using System.Security;
using XPath.Core;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Tests.Bounds;

/// <summary>Makes large stylesheets and inputs, and runs them as a host with little to spare would.</summary>
internal static class Hostile
{
    /// <summary>A text many times over. Each # is the number of the time, and each ^ that of the next.</summary>
    public static string Times(int count, string text) =>
        string.Concat(Enumerable.Range(0, count).Select(i => text.Replace("#", $"{i}").Replace("^", $"{i + 1}")));

    public static string Root(string instructions) => $"""<xsl:template match="/">{instructions}</xsl:template>""";

    public static string ValueOf(string expression) =>
        $"""<xsl:value-of select="{SecurityElement.Escape(expression)}"/>""";

    public static string Transform(
        string declarations, string xml = "<r/>", ResourcePolicy policy = null, CancellationToken cancellation = default)
    {
        policy ??= ResourcePolicy.None;
        Source module = Source.FromString(Sheet.Wrap(declarations), new Uri("urn:main"));
        var options = new TransformOptions { Resources = policy, Logger = new ListLogger() };
        return XsltCompiler.Compile(module, new() { Resources = policy }, cancellation)
            .TransformToString(Source.FromString(xml), options, cancellation);
    }

    /// <summary>The result of some work on a thread of 256 KB. Work that has no end fails the test.</summary>
    public static T OnSmallStack<T>(Func<T> work)
    {
        var task = new Task<T>(work);
        var thread = new Thread(task.RunSynchronously, maxStackSize: 256 << 10) { IsBackground = true };
        thread.Start();
        Assert.True(thread.Join(TimeSpan.FromMinutes(5)));
        return task.GetAwaiter().GetResult();
    }
}
