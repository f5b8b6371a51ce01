using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Json;
using StreamJsonRpc;
using Xslt.Compiler.Transforms;
using Xslt.LanguageServer.Checking;
using Xslt.LanguageServer.Protocol;
using Xslt.LanguageServer.Workspaces;

namespace Xslt.LanguageServer;

/// <summary>Speaks the Language Server Protocol on a pair of streams.</summary>
internal static class Server
{
    private const string Generated = "The formatter uses only the serializers that are generated in ProtocolJson";

    /// <summary>
    /// Serves until the editor says <c>exit</c> or goes away. True if it had said <c>shutdown</c> before. What is not
    /// the protocol at all is an <see cref="InvalidDataException"/>.
    /// </summary>
    public static async Task<bool> RunAsync(Stream input, Stream output, CheckSettings settings)
    {
        // An option that no compilation would take, such as an unknown collation, is refused before the editor waits.
        _ = XsltProcessor.NewCompilation(settings.Options, null);
        using SystemTextJsonFormatter formatter = CreateFormatter();
        using var connection = new JsonRpc(new HeaderDelimitedMessageHandler(output, input, formatter));
        var editor = new Editor(connection);
        var workspace = new Workspace(settings.Policy, settings.ReadableFolders);
        var checks = new CheckLoop(workspace, settings, editor.PublishAsync);
        var methods = new Methods(editor, workspace, checks);

        // Adding the object as a whole would look for its events, which native code cannot do.
        foreach (MethodInfo method in typeof(Methods).GetMethods())
        {
            if (method.GetCustomAttribute<JsonRpcMethodAttribute>() is { } name)
                connection.AddLocalRpcMethod(method, methods, name);
        }
        connection.StartListening();
        using var ending = new CancellationTokenSource();
        Task checking = checks.RunAsync(ending.Token);
        Task first = await Task.WhenAny(methods.Exited, connection.Completion, checking);
        await ending.CancelAsync();
        if (first == connection.Completion && first.Exception?.GetBaseException() is { } broken and not IOException)
            throw new InvalidDataException(broken.Message, broken);
        if (first == checking && !connection.IsDisposed && !connection.Completion.IsCompleted)
            await checking;
        return methods.IsShutDown;
    }

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = Generated)]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = Generated)]
    private static SystemTextJsonFormatter CreateFormatter() =>
        new() { JsonSerializerOptions = new JsonSerializerOptions(ProtocolJson.Default.Options) };
}
