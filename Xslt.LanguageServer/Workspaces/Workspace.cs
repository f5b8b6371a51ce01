using XPath.Core.Resources;
using Xslt.LanguageServer.Protocol;
using Xslt.LanguageServer.Symbols;
using Xslt.LanguageServer.Text;

namespace Xslt.LanguageServer.Workspaces;

/// <summary>
/// The folders and the open documents of the editor, and the stylesheet that each document belongs to. Whoever uses it
/// holds its <see cref="Lock"/>.
/// </summary>
/// <param name="policy">Gives the catalogs and the limits.</param>
/// <param name="readable">Folders that may be read beside those of the workspace.</param>
internal sealed class Workspace(ResourcePolicy policy, string[] readable)
{
    private readonly ModuleFiles _files = new();

    /// <summary>That of the workspace under "", and one for each other folder that has an open document.</summary>
    private readonly Dictionary<string, ModuleGraph> _graphs = [];
    private string? _lastEdited;

    public Lock Lock { get; } = new();

    /// <summary>Full paths. Call <see cref="Refresh"/> after a change.</summary>
    public List<string> Folders { get; } = [];

    /// <summary>
    /// Paths, which may be relative to any of the folders. Call <see cref="Refresh"/> after a change.
    /// </summary>
    public string[] MainPaths { get; set; } = [];

    /// <summary>The settings that name no file which may be read.</summary>
    public IEnumerable<string> MissingMains => MainPaths.Where(
        path => !Locate(path, new Sandbox(policy, [.. Folders, .. readable])).Any(file => File.Exists(file.Key)));

    /// <summary>Notes that any file may have changed on disk.</summary>
    public void Refresh() => _graphs.Clear();

    public StylesheetModule? Find(string uri) => _files.Open.Values.FirstOrDefault(open => open.File.Uri == uri);

    public void Open(DocumentItem document)
    {
        FileName file = Sandbox.NameOf(document.Uri);
        _lastEdited = file.Key;
        _files.Open[file.Key] = new StylesheetModule(file, new SourceText(document.Text), document.Version);
        Refresh();
    }

    public void Change(DocumentId document, ContentChange[] changes)
    {
        if (Find(document.Uri) is not { } before)
            return;
        SourceText text = changes.Aggregate(before.Text, (earlier, change) => earlier.With(change));
        var after = new StylesheetModule(before.File, text, document.Version);
        (_files.Open[after.File.Key], _lastEdited) = (after, after.File.Key);
        if (!after.Links.IsSameAs(before.Links))
            Refresh();
    }

    public void Close(string uri)
    {
        if (Find(uri) is { } document)
            _files.Open.Remove(document.File.Key);
        Refresh();
    }

    /// <summary>The modules of the stylesheet that a document belongs to.</summary>
    public ModuleSet SetOf(StylesheetModule document)
    {
        ModuleGraph graph = GraphOf(document);
        return new ModuleSet(graph.LevelsOf(MainOf(document, graph)).ConvertAll(level => level.ConvertAll(_files.Get)));
    }

    /// <summary>The module that a document brings in, or null if it may not be read or is not there.</summary>
    public FileName? TargetOf(StylesheetModule document, Link link) =>
        GraphOf(document).TargetOf(link) is { } file && _files.Get(file).Text.Value.Length > 0
            ? _files.Get(file).File
            : null;

    /// <summary>The stylesheets that the open documents belong to. That of the last one edited comes first.</summary>
    public List<CheckPlan> Plan()
    {
        Dictionary<string, StylesheetModule> open = new(_files.Open);
        return
        [
            .. from document in open.Values
               where document.IsStylesheet
               orderby document.File.Key == _lastEdited descending
               let graph = GraphOf(document)
               let main = MainOf(document, graph)
               group (Document: document, Main: main) by (Graph: graph, main.Key) into members
               select PlanOf(members.First().Main, members.Key.Graph, [.. members.Select(each => each.Document)]),
        ];

        CheckPlan PlanOf(FileName main, ModuleGraph graph, StylesheetModule[] documents)
        {
            IEnumerable<FileName> packages = graph.LevelsOf(main).SelectMany(level => level)
                .SelectMany(file => graph.LinksOf(file).Links).Where(link => link.Uri is null)
                .SelectMany(link => graph.PackagesNamed(link.PackageName)).Distinct();
            bool isLibrary = graph.LinksOf(main).PackageName is not null;
            return new(main, isLibrary, [.. packages], graph.Sandbox, documents, open);
        }
    }

    private FileName MainOf(StylesheetModule document, ModuleGraph graph) =>
        MainStylesheets.Choose(document.File, graph, MainsIn(graph.Sandbox), _files);

    private IEnumerable<FileName> MainsIn(Sandbox sandbox) => MainPaths.SelectMany(path => Locate(path, sandbox));

    private IEnumerable<FileName> Locate(string path, Sandbox sandbox) =>
        (Path.IsPathFullyQualified(path) ? [path] : Folders.Select(folder => Path.Join(folder, path)))
        .Where(full => !full.Contains('\0')).Select(full => sandbox.Locate(FileUris.FromPath(full))).OfType<FileName>();

    /// <summary>The folder of a document that is outside the workspace, and otherwise "".</summary>
    private string OwnFolderOf(StylesheetModule document) =>
        FileUris.ToPath(document.File.Uri) is { } path && !Folders.Exists(folder => RealPaths.IsWithin(path, folder))
            ? Path.GetDirectoryName(path) ?? ""
            : "";

    private ModuleGraph GraphOf(StylesheetModule document)
    {
        string own = OwnFolderOf(document);
        if (_graphs.TryGetValue(own, out ModuleGraph? graph))
            return graph;
        string[] extra = own.Length == 0 ? [] : [own];
        var sandbox = new Sandbox(policy, [.. Folders, .. readable, .. extra]);
        IEnumerable<FileName> found = Folders.SelectMany(folder => StylesheetSearch.In(folder, descends: true))
            .Concat(extra.SelectMany(folder => StylesheetSearch.In(folder, descends: false)))
            .Select(sandbox.Locate).OfType<FileName>();
        IEnumerable<FileName> open =
            _files.Open.Values.Where(each => OwnFolderOf(each) == own).Select(each => each.File);
        return _graphs[own] = new ModuleGraph(sandbox, _files, [.. open, .. MainsIn(sandbox), .. found]);
    }
}
