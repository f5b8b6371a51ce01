using System.IO.Compression;
using System.Text;
using Tests.Cli;
using XPath.Core;
using XPath.Core.Resources;
using static Tests.Resources.LoopbackServer;

namespace Tests.Resources;

public class NetworkTests
{
    private static readonly ResourcePolicy Online = ResourcePolicy.None.WithNetwork();

    [Fact]
    public void TheToolUsesTheNetworkOnlyWhenAsked()
    {
        using var server = new LoopbackServer(path => path == "/a" ? Content("café") : Response(404, "Server: test"));
        string query = $"unparsed-text('{server.Root}a')";
        (int code, _, string error) = ToolFolder.Invoke("", "xpath", query);
        Assert.Equal((1, 0), (code, server.Requests));
        Assert.Contains("--allow-network", error);

        Assert.Equal((0, "café\n", ""), ToolFolder.Invoke("", "xpath", query, "--allow-network"));
        Assert.Contains("404", ToolFolder.Invoke("", "xpath", $"doc('{server.Root}b')", "--allow-network").Error);
    }

    [Theory]
    [InlineData("unparsed-text(#)", "café")]
    [InlineData("json-doc(#)", "\"café\"")]
    [InlineData("csv-doc(#)?rows?1", "café")]
    [InlineData("html-doc(#)", "<meta charset=utf-8>café")]
    [InlineData("doc(#)", "<a>café</a>")]
    [InlineData("doc(#)", "<?xml version='1.0' encoding='UTF-8'?><a>café</a>")]
    [InlineData(
        "parse-xml('<!DOCTYPE a [<!ENTITY e SYSTEM \"' || # || '\">]><a>&e;</a>', { 'trusted': true() })", "café")]
    public void TheCharsetCountsUnlessThereIsAByteOrderMark(string reader, string content)
    {
        foreach ((string charset, byte[] body) in new[]
        {
            ("iso-8859-1", Encoding.Latin1.GetBytes(content)),
            ("\"UTF-16LE\"", Encoding.Unicode.GetBytes(content)),
            ("iso-8859-1", Encoding.UTF8.GetBytes('\uFEFF' + content)),
        })
        {
            using var server = new LoopbackServer(_ => Response(200, $"Content-Type: a/b; charset={charset}", body));
            Assert.Equal("café", Evaluate($"string({reader.Replace("#", $"'{server.Root}'")})", Online));
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("HTTP/1.1 200 OK\r\n\r\n<a>")]
    public void TheTimeoutCoversTheHeadAndTheBody(string sent)
    {
        using var server = new LoopbackServer(async (_, client) =>
        {
            await client.WriteAsync(Encoding.ASCII.GetBytes(sent));
            await client.CopyToAsync(Stream.Null);
        });
        Assert.Contains(
            "--limit download-seconds=",
            Error($"doc-available('{server.Root}')", Online.WithLimit(ResourceLimit.DownloadSeconds, 1)));
    }

    [Fact]
    public async Task CancellationEndsADownloadAndItsConnection()
    {
        using var cancellation = new CancellationTokenSource();
        var closed = new TaskCompletionSource();
        using var server = new LoopbackServer(async (_, client) =>
        {
            await cancellation.CancelAsync();
            await Record.ExceptionAsync(() => client.CopyToAsync(Stream.Null));
            closed.SetResult();
        });
        var options = new QueryOptions { Resources = Online.WithLimit(ResourceLimit.DownloadSeconds, int.MaxValue) };
        XPathQuery query = XPathQuery.Compile($"doc-available('{server.Root}')");
        Assert.ThrowsAny<OperationCanceledException>(() => query.Evaluate(null, options, cancellation.Token));
        await closed.Task;
    }

    [Theory]
    [InlineData("Server: test")]
    [InlineData("Content-Encoding: gzip")]
    public void TheSizeIsCountedAfterDecompression(string header)
    {
        using var server = new LoopbackServer(path =>
        {
            byte[] body = new byte[(1 << 20) + (path == "/more" ? 1 : 0)];
            return Response(200, header, header.EndsWith("gzip", StringComparison.Ordinal) ? Gzip(body) : body);
        });
        ResourcePolicy policy = Online.WithLimit(ResourceLimit.UnpackedMegabytes, 1);
        Assert.Equal("1048576", Evaluate($"bin:length(unparsed-binary('{server.Root}'))", policy));
        Assert.Contains("--limit unpacked-megabytes=", Error($"unparsed-binary('{server.Root}more')", policy));
    }

    [Fact]
    public void RedirectsAreCountedAndGiveTheBaseUri()
    {
        using var server = new LoopbackServer(path => path.Length < 12 ? Redirect($"{path}x") : Content("<a/>"));
        Assert.Equal($"{server.Root}xxxxxxxxxxx", Evaluate($"base-uri(doc('{server.Root}x'))", Online));
        Assert.Contains("--limit redirects=", Error($"doc('{server.Root}')", Online));
        Assert.Equal("<a/>", Evaluate($"doc('{server.Root}')", Online.WithLimit(ResourceLimit.Redirects, 11)));
    }

    [Fact]
    public void ARedirectedDtdFindsItsNeighbours()
    {
        using var server = new LoopbackServer(path => path switch
        {
            "/a.dtd" => Redirect("new/a.dtd"),
            "/new/a.dtd" => Content("<!ENTITY e SYSTEM 'e'>"),
            _ => Content(path),
        });
        Source input = Source.FromString($"<!DOCTYPE a SYSTEM '{server.Root}a.dtd'><a>&e;</a>");
        Assert.Equal("/new/e", input.Parse(Online.WithTrustedInput()).As<string>());
    }

    [Theory]
    [InlineData("http", "https", true)]
    [InlineData("https", "https", true)]
    [InlineData("https", "http", false)]
    [InlineData("http", "ftp", false)]
    public void ARedirectGivesUpNoEncryption(string from, string to, bool isAllowed) =>
        Assert.Equal(isAllowed, Downloads.MayRedirect(new($"{from}://a.invalid/"), new($"{to}://a.invalid/")));

    [Theory]
    [InlineData("no HTTP\r\n")]
    [InlineData("HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\n<a/>")]
    [InlineData("HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\n\r\n<a>plain</a>")]
    [InlineData("HTTP/1.1 200 OK\r\nContent-Encoding: br\r\n\r\n\u00FF\u00FF\u00FF\u00FF")]
    [InlineData("HTTP/1.1 200 OK\r\nContent-Type: a/b; charset=none\r\n\r\n<a/>")]
    [InlineData("HTTP/1.1 302 Found\r\nLocation: http://[\r\n\r\n")]
    public void ABrokenResponseIsAnOrdinaryError(string response)
    {
        using var server = new LoopbackServer(_ => Encoding.Latin1.GetBytes(response));
        Assert.Contains("FODC0002", Error($"doc('{server.Root}')", Online));
    }

    private static string Evaluate(string query, ResourcePolicy policy) =>
        XPathQuery.Compile(query).Evaluate(null, new QueryOptions { Resources = policy }).ToString();

    private static string Error(string query, ResourcePolicy policy) =>
        Assert.Throws<ProcessingException>(() => Evaluate(query, policy)).Message;

    private static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(bytes);
        return packed.ToArray();
    }
}
