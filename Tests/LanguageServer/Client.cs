using System.IO.Pipelines;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Threading.Channels;
using Xslt.Cli;
using Xslt.Cli.Shell;

namespace Tests.LanguageServer;

/// <summary>Speaks to <c>xslt40 lsp</c> with no help from the server's own code.</summary>
internal sealed class Client : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Stream _toServer;
    private readonly Channel<JsonNode> _received = Channel.CreateUnbounded<JsonNode>();
    private readonly List<JsonNode> _unclaimed = [];
    private int _id;

    public Client(Stream toServer, Stream fromServer)
    {
        _toServer = toServer;
        Task.Factory.StartNew(() => Listen(fromServer), TaskCreationOptions.LongRunning);
    }

    /// <summary>Runs the server in this process.</summary>
    public static Client Start(params string[] options)
    {
        Pipe input = new(), output = new();
        var client = new Client(input.Writer.AsStream(), output.Reader.AsStream());
        var terminal = new Terminal(input.Reader.AsStream(), output.Writer.AsStream(), client.Error);
        client.ExitCode =
            Task.Factory.StartNew(() => Tool.Run(["lsp", .. options], terminal), TaskCreationOptions.LongRunning);
        return client;
    }

    public Task<int> ExitCode { get; private set; }

    public StringWriter Error { get; } = new();

    public void Dispose() => _toServer.Dispose();

    public void Notify(string method, object parameters = null) =>
        Send(new { jsonrpc = "2.0", method, @params = parameters });

    /// <summary>The whole response.</summary>
    public Task<JsonNode> Ask(string method, object parameters = null)
    {
        int id = ++_id;
        Send(new { jsonrpc = "2.0", id, method, @params = parameters });
        return Receive(message => message["method"] is null && (int)message["id"] == id);
    }

    /// <summary>Takes the first message that fits and has not been taken.</summary>
    public async Task<JsonNode> Receive(Predicate<JsonNode> fits)
    {
        while (!_unclaimed.Exists(fits))
            _unclaimed.Add(await _received.Reader.ReadAsync().AsTask().WaitAsync(Patience));
        JsonNode found = _unclaimed.Find(fits);
        _unclaimed.Remove(found);
        return found;
    }

    private void Send(object message)
    {
        byte[] body = JsonSerializer.SerializeToUtf8Bytes(message);
        _toServer.Write([.. Encoding.ASCII.GetBytes($"Content-Length: {body.Length}\r\n\r\n"), .. body]);
    }

    /// <summary>Anything but a message on the server's output fails the test that is waiting.</summary>
    private void Listen(Stream stream)
    {
        try
        {
            for (string header = ""; stream.ReadByte() is >= 0 and int next;)
            {
                header += (char)next;
                if (!header.EndsWith("\r\n\r\n", StringComparison.Ordinal))
                    continue;
                Assert.StartsWith("Content-Length: ", header);
                byte[] body = new byte[int.Parse(header["Content-Length: ".Length..], provider: null)];
                stream.ReadExactly(body);
                _received.Writer.TryWrite(JsonNode.Parse(body));
                header = "";
            }
            _received.Writer.Complete();
        }
        catch (Exception error)
        {
            _received.Writer.Complete(error);
        }
    }
}
