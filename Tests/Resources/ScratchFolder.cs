using XPath.Core;
using XPath.Core.Evaluation;
using XPath.Core.Functions.Library;
using XPath.Core.Resources;

namespace Tests.Resources;

/// <summary>
/// A temporary folder in which a query runs as if it were <c>in/query.xpath</c>, writing to <c>out/</c>.
/// </summary>
internal sealed class ScratchFolder : IDisposable
{
    private readonly string _root = RealPaths.Of(Directory.CreateTempSubdirectory().FullName);

    public ScratchFolder()
    {
        Directory.CreateDirectory(PathOf("in"));
        Directory.CreateDirectory(PathOf("out"));
    }

    public string PathOf(string name) => Path.Join(_root, name);

    public string UriOf(string name) => FileUris.FromPath(PathOf(name));

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    public ResourceGate Gate(ResourcePolicy policy) => new(policy, [UriOf("in/query.xpath")], UriOf("out/result.xml"));

    /// <summary>
    /// The items of the result with spaces between them. In the query, <c>~</c> stands for the folder.
    /// </summary>
    public string Text(string query, ResourcePolicy policy = null)
    {
        var context = new StandardContext { BaseUri = UriOf("in/query.xpath") };
        var run = new Run(Gate(policy ?? ResourcePolicy.LocalFiles));
        var value = new XdmValue(CompiledExpression.Compile(query.Replace("~", _root), context).Evaluate(run, null));
        return string.Join(' ', value).Replace(_root, "~");
    }

    public ProcessingException Error(string query, ResourcePolicy policy = null) =>
        Assert.ThrowsAny<ProcessingException>(() => Text(query, policy));

    public void Dispose() => Directory.Delete(_root, recursive: true);
}
