using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Tests.Cli;
using XPath.Core.Resources;

namespace Tests.LanguageServer;

/// <summary>
/// An editor whose workspace is the folder <c>w</c> in a temporary one. In a text, <c>‸</c> is the cursor. Every module
/// has CRLF and a character beyond U+FFFF at the start of each line, so that every position tests the counting.
/// </summary>
public abstract class EditorFolder : ToolFolder, IAsyncLifetime
{
    private readonly Dictionary<string, (string Text, int Version)> _open = [];
    private Client _client;

    internal Client Client => _client ??= Connect(new { });

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (_client is null)
            return;
        _client.Dispose();
        await _client.ExitCode;
        Assert.Equal("", _client.Error.ToString());
    }

    internal Client Connect(object settings, params string[] options)
    {
        Directory.CreateDirectory(Path.Join(Root, "w"));
        _client = Client.Start(options);
        _ = _client.Ask(
            "initialize", new { rootUri = UriOf(""), capabilities = new { }, initializationOptions = settings });
        _client.Notify("initialized", new { });
        return _client;
    }

    /// <summary>A module whose declarations start on line 1.</summary>
    protected static string Module(string declarations, string attributes = "") =>
        $"""<xsl:stylesheet version="4.0" xmlns:xsl="{Namespaces.Xslt}" xmlns:xs="{Namespaces.Schema}" """
        + $"xmlns:f=\"urn:f\" {attributes}>\r\n"
        + $"{Regex.Replace(declarations.ReplaceLineEndings("\r\n"), "(?m)^(?= *<)", "<?p 𝄞?>")}\r\n"
        + "</xsl:stylesheet>";

    protected string UriOf(string name) => FileUris.FromPath(Path.Join(Root, "w", name));

    protected void Save(string name, string text) => Write($"w/{name}", text);

    /// <summary>Opens a document, or replaces its text.</summary>
    protected void Put(string name, string text)
    {
        if (_open.ContainsKey(name))
        {
            Change(name, text, new { text });
            return;
        }
        _open[name] = (text, 1);
        Client.Notify("textDocument/didOpen", new { textDocument = new { uri = UriOf(name), version = 1, text } });
    }

    /// <summary>Replaces a part of an open document, as an incremental change.</summary>
    protected void Replace(string name, string old, string text)
    {
        string before = _open[name].Text;
        int at = before.IndexOf(old, StringComparison.Ordinal);
        var range = new { start = PositionOf(before, at), end = PositionOf(before, at + old.Length) };
        Change(name, before[..at] + text + before[(at + old.Length)..], new { range, text });
    }

    protected void Close(string name)
    {
        _open.Remove(name);
        Client.Notify("textDocument/didClose", new { textDocument = new { uri = UriOf(name) } });
    }

    /// <summary>The next diagnostics of a file, which if it is open are for its present text.</summary>
    protected async Task<JsonArray> Diagnostics(string name)
    {
        int? version = _open.TryGetValue(name, out var document) ? document.Version : null;
        JsonNode message = await Client.Receive(message =>
            (string)message["method"] == "textDocument/publishDiagnostics"
            && (string)message["params"]["uri"] == UriOf(name) && (int?)message["params"]["version"] == version);
        return message["params"]["diagnostics"].AsArray();
    }

    /// <summary>
    /// The next diagnostics of a severity, each as its code, its line and the text that it underlines.
    /// </summary>
    protected async Task<string[]> Errors(string name, int severity = 1) =>
    [
        .. (await Diagnostics(name)).Where(each => (int)each["severity"] == severity)
            .Select(each => $"{each["code"]} {Show(name, each["range"])}"),
    ];

    /// <summary>
    /// Puts a text with a cursor in <c>a.xsl</c> or another document, and gives the result of a request.
    /// </summary>
    protected async Task<JsonNode> Ask(string method, string text, string name = "a.xsl")
    {
        Put(name, text.Replace("‸", ""));
        JsonNode response = await Client.Ask($"textDocument/{method}", new
        {
            textDocument = new { uri = UriOf(name) },
            position = PositionOf(text, Math.Max(text.IndexOf('‸'), 0)),
        });
        Assert.True(response["error"] is null, $"{response["error"]} for {text}");
        return response["result"];
    }

    /// <summary>The locations that a request gives, each as its file, its line and its text.</summary>
    protected async Task<string> Places(string method, string text, string name = "a.xsl") => string.Join(", ",
        from place in (await Ask(method, text, name)).AsArray()
        let file = Path.GetRelativePath(Path.Join(Root, "w"), FileUris.ToPath((string)place["uri"])).Replace('\\', '/')
        select $"{file}:{Show(file, place["range"])}");

    protected string Show(string name, JsonNode range)
    {
        string text = _open.TryGetValue(name, out var open) ? open.Text : File.ReadAllText(Path.Join(Root, "w", name));
        (int line, int start) = ((int)range["start"]["line"], (int)range["start"]["character"]);
        string written = Lines(text)[line];
        return $"{line}:{written[start..((int)range["end"]["line"] == line ? (int)range["end"]["character"] : ^0)]}";
    }

    private static string[] Lines(string text) => text.Split(["\r\n", "\n", "\r"], StringSplitOptions.None);

    private static object PositionOf(string text, int offset) =>
        new { line = Lines(text[..offset]).Length - 1, character = Lines(text[..offset])[^1].Length };

    private void Change(string name, string text, object change)
    {
        _open[name] = (text, _open[name].Version + 1);
        Client.Notify("textDocument/didChange", new
        {
            textDocument = new { uri = UriOf(name), version = _open[name].Version },
            contentChanges = new[] { change },
        });
    }
}
