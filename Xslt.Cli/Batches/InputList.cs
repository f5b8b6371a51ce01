using XPath.Core;
using XPath.Core.Diagnostics;
using Xslt.Cli.Running;
using Xslt.Cli.Shell;

namespace Xslt.Cli.Batches;

/// <summary>One input.</summary>
/// <param name="Source">Null for a run without input.</param>
/// <param name="Path">Null for that, and for standard input.</param>
/// <param name="RelativePath">Its place in the output folder, before its extension is changed.</param>
internal sealed record Input(Source? Source, string? Path, string? RelativePath);

/// <summary>Finds the inputs that the arguments stand for.</summary>
/// <param name="session">Is told of each file.</param>
/// <param name="format">The format of all inputs, if it is given.</param>
/// <param name="complete">Gives an input the options for reading it.</param>
/// <param name="output">The output folder, which is not searched where it lies within an input folder.</param>
internal sealed class InputList(Session session, SourceFormat? format, Func<Source, Source> complete, string? output)
{
    private readonly List<Input> _inputs = [];

    /// <summary>Whether the arguments can stand for several inputs, however many they do now.</summary>
    public bool IsBatch { get => field || _inputs.Count > 1; private set; }

    public bool IsAbsent => !IsBatch && _inputs.Count == 0;

    public IReadOnlyList<Input> All => IsAbsent ? [new Input(null, null, null)] : _inputs;

    public void Add(string argument, SourceFormat? ownFormat = null)
    {
        if (argument == "-")
        {
            Source source = Source.FromStream(session.Reporter.Terminal.Input, format: format ?? SourceFormat.Xml);
            Add(source, null, null);
        }
        else if (Directory.Exists(argument))
        {
            AddFound(argument, new FileSearch(argument, ["**", "*"]) { Extensions = ExtensionsInFolders() });
        }
        else if (FileSearch.OfGlob(argument) is { } glob && !File.Exists(argument))
        {
            AddFound(argument, glob);
        }
        else
        {
            Add(session.File(argument, ownFormat ?? format, isInput: true), argument, Path.GetFileName(argument));
        }
    }

    /// <summary>
    /// Adds the paths in a file. Each keeps its place below the working folder, however the list is cut.
    /// </summary>
    public void AddListed(string list)
    {
        IsBatch = true;
        Source source = list == "-"
            ? Source.FromStream(session.Reporter.Terminal.Input, format: SourceFormat.Text)
            : session.File(list, SourceFormat.Text);
        string text = source.Parse().ToString();
        foreach (string path in text.Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries))
        {
            string relative = WorkingFolder.Shorten(Path.GetFullPath(path));
            string place = Path.IsPathRooted(relative) ? Path.GetFileName(path) : relative;
            Add(session.File(path, format, isInput: true), path, place);
        }
    }

    private void Add(Source source, string? path, string? relativePath) =>
        _inputs.Add(new Input(complete(source), path, relativePath));

    private string[] ExtensionsInFolders() => format switch
    {
        SourceFormat.Json => [".json"],
        SourceFormat.JsonLines => [".jsonl", ".ndjson"],
        SourceFormat.Html => [".html", ".htm"],
        SourceFormat.Csv => [".csv", ".tsv"],
        SourceFormat.Text => [".txt"],
        _ => [".xml"],
    };

    private void AddFound(string argument, FileSearch search)
    {
        IsBatch = true;
        session.Watcher?.Add($"search {argument}", () => string.Join('\n', search.Find(output, out _)));
        List<string> found = search.Find(output, out string? failure);
        if (failure is null && found.Count == 0)
        {
            failure = search.Extensions is [var usual, ..]
                ? $"There is no {usual} file in {argument}. For other files, give a glob or --input-format"
                : $"No file matches {argument}";
        }
        if (failure is not null)
        {
            ProcessingException error = ErrorCode.FODC0002.Error(failure);
            error.During(ProcessingStage.Input);
            throw error;
        }
        foreach (string relative in found)
        {
            string path = Path.Join(search.Folder, relative);
            Add(session.File(path, format, isInput: true), path, relative);
        }
    }
}
