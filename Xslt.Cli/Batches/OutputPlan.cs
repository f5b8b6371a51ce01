using XPath.Core;
using XPath.Core.Resources;
using Xslt.Cli.Shell;

namespace Xslt.Cli.Batches;

/// <summary>Where the result for each input goes, which is settled before any work starts.</summary>
/// <param name="inputs">The inputs.</param>
/// <param name="output">A file or a folder, or null for standard output.</param>
/// <param name="extension">The extension of the results in a folder, if the user chose one.</param>
/// <param name="method">The output method, if one is declared.</param>
internal sealed class OutputPlan(InputList inputs, string? output, string? extension, string? method)
{
    private readonly bool _isFolder = output is not null && !IsNowhere(output)
        && (inputs.IsBatch || Path.EndsInDirectorySeparator(output) || Directory.Exists(output));

    /// <summary>The inputs and the results are in few folders, and no job starts until all are checked.</summary>
    private readonly Dictionary<string, string> _realFolders = [];

    public bool IsStandardOutput => output is null;

    public string? PathOf(Input input) =>
        _isFolder ? Path.Join(output, Path.ChangeExtension(input.RelativePath, ExtensionFor(input))) : output;

    /// <summary>Refuses a plan in which one result would take the place of another, or of another input.</summary>
    /// <param name="isRepeated">Whether a result in place of its own input would be transformed again.</param>
    public void Check(bool isRepeated)
    {
        if (_isFolder && File.Exists(Path.TrimEndingDirectorySeparator(output!)))
            throw new UsageException($"The results need a folder, but {output} is a file.");
        if (_isFolder && inputs.All.Any(input => input.Path is null))
            throw new UsageException($"A result in the folder {output} is named after an input file. Give -o a file.");
        if (output is null || IsNowhere(output) || (inputs.All.Count == 1 && !isRepeated))
            return;
        Dictionary<string, Input> writers = new(FileUris.PathComparer);
        foreach (Input input in inputs.All)
        {
            string path = PathOf(input)!, real = RealPathOf(path);
            if (!writers.TryAdd(real, input))
                throw new UsageException($"{writers[real].Path} and {input.Path} would both be written to {path}.");
        }
        foreach (Input input in inputs.All.Where(input => input.Path is not null))
        {
            if (writers.TryGetValue(RealPathOf(input.Path!), out Input? writer) && (isRepeated || writer != input))
                throw new UsageException($"The result for {writer.Path} would replace the input {input.Path}.");
        }
    }

    private static bool IsNowhere(string output) =>
        OperatingSystem.IsWindows() ? output.Equals("NUL", StringComparison.OrdinalIgnoreCase) : output == "/dev/null";

    /// <summary>A path that cannot be followed fails later, for its input alone.</summary>
    private string RealPathOf(string path)
    {
        try
        {
            string folder = Path.GetDirectoryName(path) is { Length: > 0 } named ? named : ".";
            if (!_realFolders.TryGetValue(folder, out string? real))
                _realFolders[folder] = real = RealPaths.Of(Path.GetFullPath(folder));
            return RealPaths.Of(real, Path.GetFileName(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Path.GetFullPath(path);
        }
    }

    private string ExtensionFor(Input input) => extension ?? method switch
    {
        "html" or "xhtml" => "html",
        "json" or "csv" => method,
        "text" or "adaptive" => "txt",
        _ => input.Source!.Format == SourceFormat.Xml && Path.GetExtension(input.Path) is [_, ..] own ? own : "xml",
    };
}
