using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Tests.Resources;

/// <summary>A web server on a loopback port of its own. Every web address in the tests is that of one.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly Func<string, Stream, Task> _answer;
    private int _requests;

    /// <param name="answer">Gets the path of a request, and writes the whole response.</param>
    public LoopbackServer(Func<string, Stream, Task> answer)
    {
        HttpClient.DefaultProxy = new WebProxy();
        _answer = answer;
        _listener.Start();
        Root = $"http://{_listener.LocalEndpoint}/";
        _ = Task.Run(Listen);
    }

    public LoopbackServer(Func<string, byte[]> answer)
        : this((path, client) => client.WriteAsync(answer(path)).AsTask())
    {
    }

    public string Root { get; }

    public int Requests => Volatile.Read(ref _requests);

    /// <summary>A response whose body ends with the connection.</summary>
    public static byte[] Response(int status, string header, params byte[] body) =>
        [.. Encoding.UTF8.GetBytes($"HTTP/1.1 {status} X\r\nConnection: close\r\n{header}\r\n\r\n"), .. body];

    public static byte[] Content(string text) => Response(200, "Server: test", Encoding.UTF8.GetBytes(text));

    public static byte[] Redirect(string target) => Response(302, $"Location: {target}");

    public void Dispose() => _listener.Dispose();

    private async Task Listen()
    {
        while (true)
            _ = Serve(await _listener.AcceptTcpClientAsync());
    }

    private async Task Serve(TcpClient accepted)
    {
        using TcpClient client = accepted;
        using var reader = new StreamReader(client.GetStream());
        string path = (await reader.ReadLineAsync()).Split(' ')[1];
        while (await reader.ReadLineAsync() is [_, ..])
            continue;
        Interlocked.Increment(ref _requests);
        await _answer(path, client.GetStream());
    }
}
