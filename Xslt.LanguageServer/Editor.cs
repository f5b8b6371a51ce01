using System.Text.Json.Nodes;
using StreamJsonRpc;
using Xslt.LanguageServer.Protocol;

namespace Xslt.LanguageServer;

/// <summary>What the server tells the editor, or asks of it, unprompted.</summary>
internal sealed class Editor(JsonRpc connection)
{
    private const string Publishing = "textDocument/publishDiagnostics";
    private const int WarningMessage = 2;

    private const string Watchers = """
        [{
          "id": "files",
          "method": "workspace/didChangeWatchedFiles",
          "registerOptions": { "watchers": [{ "globPattern": "**/*.{xsl,xslt,xsd,ent,dtd}" }] }
        }]
        """;

    public Task PublishAsync(string uri, int? version, Diagnostic[] diagnostics) => version is null
        ? NotifyAsync(Publishing, ("uri", uri), ("diagnostics", diagnostics))
        : NotifyAsync(Publishing, ("uri", uri), ("version", version), ("diagnostics", diagnostics));

    public void Warn(string message) =>
        _ = NotifyAsync("window/showMessage", ("type", WarningMessage), ("message", $"xslt40: {message}"));

    /// <summary>If the editor refuses, changes on disk are still seen whenever a document is opened or saved.</summary>
    public void WatchFiles() => _ = connection.InvokeWithParameterObjectAsync(
        "client/registerCapability",
        new Dictionary<string, object?> { ["registrations"] = JsonNode.Parse(Watchers) },
        new Dictionary<string, Type> { ["registrations"] = typeof(JsonNode) },
        CancellationToken.None);

    private async Task NotifyAsync(string method, params (string Name, object Value)[] members)
    {
        try
        {
            await connection.NotifyWithParameterObjectAsync(
                method,
                members.ToDictionary(member => member.Name, object? (member) => member.Value),
                members.ToDictionary(member => member.Name, member => member.Value.GetType()));
        }
        catch (Exception gone)
            when (gone is OperationCanceledException or ConnectionLostException or ObjectDisposedException)
        {
            // The editor has just left. The connection says so a moment later, and that ends the server.
        }
    }
}
