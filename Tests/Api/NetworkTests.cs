using System.Net;
using System.Net.Sockets;
using System.Text;
using Tests.Cli;
using XPath.Core;

namespace Tests.Api;

/// <summary>Every address here is that of the test's own server, on loopback.</summary>
public sealed class NetworkTests : IDisposable
{
    private readonly TcpListener _server = new(IPAddress.Loopback, 0);
    private int _requests;

    public NetworkTests()
    {
        HttpClient.DefaultProxy = new WebProxy();
        _server.Start();
        _ = Task.Run(Serve);
    }

    private string Root => $"http://{_server.LocalEndpoint}/";

    public void Dispose() => _server.Dispose();

    [Fact]
    public void TheNetworkIsOffUntilItIsAskedFor()
    {
        string query = $"unparsed-text('{Root}text')";
        (int code, _, string error) = ToolFolder.Invoke("", "xpath", query);
        Assert.Equal((1, 0), (code, _requests));
        Assert.Contains("--allow-network", error);

        Assert.Equal((0, "café\n", ""), ToolFolder.Invoke("", "xpath", query, "--allow-network"));
        Assert.Contains("404", ToolFolder.Invoke("", "xpath", $"doc('{Root}missing')", "--allow-network").Error);
    }

    [Fact]
    public void AnInputUsesTheNetworkOnlyIfItIsTrusted()
    {
        Source input = Source.FromString($"<!DOCTYPE a [<!ENTITY e SYSTEM '{Root}entity'>]><a>&e;</a>");
        ResourcePolicy policy = ResourcePolicy.None.WithNetwork();
        Assert.Contains("WithTrustedInput", Assert.Throws<ProcessingException>(() => input.Parse(policy)).Message);
        Assert.Equal(0, _requests);
        Assert.Equal("served", input.Parse(policy.WithTrustedInput()).As<string>());
    }

    private async Task Serve()
    {
        while (true)
        {
            using TcpClient client = await _server.AcceptTcpClientAsync();
            using var reader = new StreamReader(client.GetStream());
            string path = (await reader.ReadLineAsync()).Split(' ')[1];
            while (await reader.ReadLineAsync() is [_, ..])
                continue;
            Interlocked.Increment(ref _requests);
            string body = path == "/text" ? "café" : "served";
            await client.GetStream().WriteAsync(Encoding.Latin1.GetBytes(
                $"HTTP/1.1 {(path == "/missing" ? 404 : 200)} X\r\nContent-Length: {body.Length}\r\n"
                + $"Content-Type: text/plain; charset=iso-8859-1\r\n\r\n{body}"));
        }
    }
}
