using System.Text.Json;
using System.Text.Json.Nodes;
using StreamJsonRpc;
using XPath.Core.Resources;
using Xslt.LanguageServer.Checking;
using Xslt.LanguageServer.Features;
using Xslt.LanguageServer.Protocol;
using Xslt.LanguageServer.Workspaces;

namespace Xslt.LanguageServer;

/// <summary>The requests and notifications that the server takes. They are called one at a time, in order.</summary>
internal sealed class Methods(Editor editor, Workspace workspace, CheckLoop checks)
{
    private const int InvalidRequest = -32600;
    private const int ServerNotInitialized = -32002;

    private const string Capabilities = """
        {
          "capabilities": {
            "positionEncoding": "utf-16",
            "textDocumentSync": { "openClose": true, "change": 2, "save": true },
            "definitionProvider": true,
            "referencesProvider": true,
            "hoverProvider": true,
            "documentSymbolProvider": true,
            "signatureHelpProvider": { "triggerCharacters": ["(", ","] },
            "completionProvider": { "triggerCharacters": ["<", "$", ":", "\"", "'", "/"] },
            "workspace": { "workspaceFolders": { "supported": true, "changeNotifications": true } }
          },
          "serverInfo": { "name": "xslt40" }
        }
        """;

    private readonly TaskCompletionSource _exit = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private bool _isInitialized;
    private bool _canWatchFiles;

    public Task Exited => _exit.Task;

    public bool IsShutDown { get; private set; }

    [JsonRpcMethod("initialize", UseSingleObjectParameterDeserialization = true)]
    public JsonNode Initialize(InitializeParams given)
    {
        _isInitialized = true;
        _canWatchFiles = given.Capabilities.Member("workspace").Member("didChangeWatchedFiles")
            .Member("dynamicRegistration").ValueKind == JsonValueKind.True;
        Change(() =>
        {
            workspace.Folders.AddRange(PathsOf(given.WorkspaceFolders ?? [new(given.RootUri ?? "")]));
            workspace.MainPaths = given.InitializationOptions.Member("mainStylesheets").Strings();
        });
        return JsonNode.Parse(Capabilities)!;
    }

    [JsonRpcMethod("initialized")]
    public void Initialized()
    {
        if (_canWatchFiles)
            editor.WatchFiles();
        Change(WarnOfMissingMains);
    }

    [JsonRpcMethod("shutdown")]
    public void Shutdown() => IsShutDown = true;

    [JsonRpcMethod("exit")]
    public void Exit() => _exit.TrySetResult();

    [JsonRpcMethod("workspace/didChangeConfiguration", UseSingleObjectParameterDeserialization = true)]
    public void Configure(ConfigurationParams given) => Change(() =>
    {
        JsonElement paths = given.Settings.Member("xslt40").Member("mainStylesheets");
        if (paths.ValueKind != JsonValueKind.Undefined)
        {
            workspace.MainPaths = paths.Strings();
            workspace.Refresh();
            WarnOfMissingMains();
        }
    });

    [JsonRpcMethod("workspace/didChangeWorkspaceFolders", UseSingleObjectParameterDeserialization = true)]
    public void ChangeFolders(FoldersParams given) => Change(() =>
    {
        workspace.Folders.RemoveAll(PathsOf(given.Event.Removed).Contains);
        workspace.Folders.AddRange(PathsOf(given.Event.Added));
        workspace.Refresh();
    });

    [JsonRpcMethod("workspace/didChangeWatchedFiles", UseSingleObjectParameterDeserialization = true)]
    public void ChangeFiles(JsonNode _) => Change(workspace.Refresh);

    [JsonRpcMethod("textDocument/didOpen", UseSingleObjectParameterDeserialization = true)]
    public void Open(OpenParams given) => Change(() => workspace.Open(given.TextDocument));

    [JsonRpcMethod("textDocument/didChange", UseSingleObjectParameterDeserialization = true)]
    public void Edit(ChangeParams given) => Change(() => workspace.Change(given.TextDocument, given.ContentChanges));

    [JsonRpcMethod("textDocument/didSave", UseSingleObjectParameterDeserialization = true)]
    public void Save(DocumentParams _) => Change(workspace.Refresh);

    [JsonRpcMethod("textDocument/didClose", UseSingleObjectParameterDeserialization = true)]
    public void Close(DocumentParams given) => Change(() => workspace.Close(given.TextDocument.Uri));

    [JsonRpcMethod("textDocument/definition", UseSingleObjectParameterDeserialization = true)]
    public DocumentRange[]? Definitions(PositionParams given) =>
        Answer(given, cursor => Navigation.Definitions(cursor, workspace));

    [JsonRpcMethod("textDocument/references", UseSingleObjectParameterDeserialization = true)]
    public DocumentRange[]? References(PositionParams given) =>
        Answer(given, cursor => Navigation.References(cursor, given.Context?.IncludeDeclaration != false));

    [JsonRpcMethod("textDocument/hover", UseSingleObjectParameterDeserialization = true)]
    public Hover? Hover(PositionParams given) => Answer(given, Hovers.At);

    [JsonRpcMethod("textDocument/signatureHelp", UseSingleObjectParameterDeserialization = true)]
    public SignatureHelp? SignatureHelp(PositionParams given) => Answer(given, Signatures.HelpAt);

    [JsonRpcMethod("textDocument/completion", UseSingleObjectParameterDeserialization = true)]
    public CompletionItem[]? Complete(PositionParams given) => Answer(given, Completion.At);

    [JsonRpcMethod("textDocument/documentSymbol", UseSingleObjectParameterDeserialization = true)]
    public DocumentSymbol[]? Symbols(DocumentParams given) =>
        Answer(new PositionParams(given.TextDocument, default), cursor => Outline.Of(cursor.Module));

    private static IEnumerable<string> PathsOf(WorkspaceFolder[] folders) => folders
        .Select(folder => FileUris.ToPath(folder.Uri)).OfType<string>().Select(Path.TrimEndingDirectorySeparator);

    private void WarnOfMissingMains()
    {
        foreach (string path in workspace.MissingMains)
            editor.Warn($"mainStylesheets names {path}, which is no file in the workspace or under --allow-read");
    }

    private void RequireRunning()
    {
        if (!_isInitialized)
            throw new LocalRpcException("The first request must be initialize") { ErrorCode = ServerNotInitialized };
        if (IsShutDown)
            throw new LocalRpcException("The server has been shut down") { ErrorCode = InvalidRequest };
    }

    private void Change(Action change)
    {
        RequireRunning();
        lock (workspace.Lock)
        {
            checks.Restart();
            change();
        }
    }

    /// <summary>Null for a document that is not open.</summary>
    private T? Answer<T>(PositionParams given, Func<Cursor, T?> feature)
        where T : class
    {
        RequireRunning();
        lock (workspace.Lock)
        {
            return workspace.Find(given.TextDocument.Uri) is { } document
                ? feature(new Cursor(document, document.Text.OffsetOf(given.Position), workspace.SetOf(document)))
                : null;
        }
    }
}
