namespace XPath.Core.Resources;

/// <summary>Reads resources over HTTP, for a policy that allows the network.</summary>
internal static class Downloads
{
    private static readonly HttpClient Client = new(new SocketsHttpHandler
    {
        AutomaticDecompression = System.Net.DecompressionMethods.All,
        UseCookies = false,

        // A connection that is kept could be closed by the server, and writing to it would then raise SIGPIPE.
        PooledConnectionLifetime = TimeSpan.Zero,
    });

    /// <summary>The content, whose base URI is where the redirections end.</summary>
    public static Source Get(string uri, ErrorCode failure)
    {
        try
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, uri);
            request.Headers.UserAgent.ParseAdd("Xslt40");
            using HttpResponseMessage response = Client.Send(request).EnsureSuccessStatusCode();
            using var bytes = new MemoryStream();
            response.Content.CopyTo(bytes, null, CancellationToken.None);
            return Source.FromBytes(bytes.ToArray(), response.RequestMessage?.RequestUri)
                .WithEncoding(response.Content.Headers.ContentType?.CharSet?.Trim('"'));
        }
        catch (Exception cause)
            when (cause is HttpRequestException or IOException or UriFormatException or TaskCanceledException)
        {
            throw failure.Error($"Cannot read {uri}: {cause.Message}", cause);
        }
    }
}
