using Xslt.Cli.Shell;
using Xslt.Runtime;
using Xslt.Runtime.Results;

namespace Xslt.Cli.Commands;

/// <summary>The file of <c>--coverage</c>, and the counts that go into it.</summary>
internal sealed class CoverageFile
{
    private readonly string _path;

    public CoverageFile(string path)
    {
        _path = path;
        CheckReplaceable();
    }

    public Coverage Counts { get; } = new();

    public void Write()
    {
        CheckReplaceable();
        using var file = new OutputFile(Path.GetFullPath(_path));
        Counts.WriteCobertura(file.Open());
        file.Commit();
    }

    /// <summary>One who takes the option for a flag gives it the name of an input, which must not be lost.</summary>
    private void CheckReplaceable()
    {
        if (new FileInfo(_path) is { Exists: true, Length: > 0 } && OutermostName.Of(_path)?.Is("", "coverage") != true)
            throw new UsageException($"--coverage would replace {_path}, which is no coverage report.");
    }
}
