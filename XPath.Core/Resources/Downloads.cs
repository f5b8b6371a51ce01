using System.Net;

namespace XPath.Core.Resources;

/// <summary>Reads resources over HTTP, for a policy that allows the network.</summary>
internal static class Downloads
{
    private static readonly HttpClient Client = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        AutomaticDecompression = DecompressionMethods.All,
        UseCookies = false,

        // A connection that is kept could be closed by the server, and writing to it would then raise SIGPIPE.
        PooledConnectionLifetime = TimeSpan.Zero,
    })
    {
        Timeout = Timeout.InfiniteTimeSpan,
    };

    /// <summary>The content, whose base URI is where the redirections end.</summary>
    public static Source Get(string uri, Limits limits, ErrorCode failure)
    {
        using var deadline = new CancellationTokenSource(limits.DownloadTimeout);
        try
        {
            // Only the asynchronous calls of HttpClient can be stopped at every point.
            Task<Source> download = FollowAsync(new Uri(uri), limits, deadline.Token);
            return RunGuard.Await(download.GetAwaiter().GetResult);
        }
        catch (Exception cause) when (cause is HttpRequestException or IOException or UriFormatException
            or InvalidDataException or InvalidOperationException or OperationCanceledException)
        {
            RunGuard.Check();
            throw deadline.IsCancellationRequested
                ? limits.Exceeded(ResourceLimit.DownloadSeconds, new Location(uri, 0, 0))
                : failure.Error($"Cannot read {uri}: {cause.Message}", cause);
        }
        finally
        {
            // A run that has been stopped leaves no download behind.
            deadline.Cancel();
        }
    }

    /// <summary>Whether a redirect stays on the web, and gives up no encryption.</summary>
    public static bool MayRedirect(Uri from, Uri to) => to.Scheme == Uri.UriSchemeHttps || to.Scheme == from.Scheme;

    private static async Task<Source> FollowAsync(Uri uri, Limits limits, CancellationToken deadline)
    {
        var place = new Location(uri.OriginalString, 0, 0);
        for (int redirects = 0; redirects <= limits.Redirects; redirects++)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, uri);
            request.Headers.UserAgent.ParseAdd("Xslt40");
            using HttpResponseMessage response = await Client
                .SendAsync(request, HttpCompletionOption.ResponseHeadersRead, deadline).ConfigureAwait(false);
            if ((int)response.StatusCode / 100 == 3 && response.Headers.Location is { } location)
            {
                var target = new Uri(uri, location);
                uri = MayRedirect(uri, target)
                    ? target
                    : throw new HttpRequestException($"no setting allows its redirect from {uri.Scheme} to {target}");
                continue;
            }
            HttpContent content = response.EnsureSuccessStatusCode().Content;
            ReadOnlyMemory<byte> bytes = await ReadAsync(content, limits.UnpackedBytes, deadline).ConfigureAwait(false)
                ?? throw limits.Exceeded(ResourceLimit.UnpackedMegabytes, place);
            return Source.FromBytes(bytes, uri).WithEncoding(content.Headers.ContentType?.CharSet?.Trim('"'));
        }
        throw limits.Exceeded(ResourceLimit.Redirects, place);
    }

    /// <summary>The bytes after decompression, or null if there are too many.</summary>
    private static async Task<ReadOnlyMemory<byte>?> ReadAsync(
        HttpContent content, long most, CancellationToken deadline)
    {
        if (content.Headers.ContentLength > most)
            return null;
        using Stream body = await content.ReadAsStreamAsync(deadline).ConfigureAwait(false);
        using var bytes = new MemoryStream();
        byte[] piece = new byte[64 * 1024];
        while (await body.ReadAsync(piece, deadline).ConfigureAwait(false) is > 0 and int count)
        {
            if (bytes.Length + count > most)
                return null;
            bytes.Write(piece, 0, count);
        }
        return bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
    }
}
