using System.IO.Compression;
using System.Text;
using XPath.Core;
using XPath.Core.Resources;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Tests.Resources;

/// <summary>
/// Takes every way out to every kind of place under every policy. The stylesheet, the source and the destination are
/// all in the folder <c>in</c>.
/// </summary>
public sealed class WayOutTests : IDisposable
{
    private const string Prefixes = """
        xmlns:fn="http://www.w3.org/2005/xpath-functions" xmlns:file="http://expath.org/ns/file"
        xmlns:bin="http://expath.org/ns/binary"
        """;

    /// <summary>In a place, <c>~</c> stands for the path of the scratch folder and <c>^</c> for the server.</summary>
    private static readonly (string Reference, Place Place)[] Places =
    [
        ("sub/", Place.Inside),
        ("../in/inner-link/", Place.Inside),
        ("../in-too/", Place.Outside),
        ("%2e%2e/in-too/", Place.Outside),
        ("sub/..%2F..%2Fin-too/", Place.Outside),
        ("file://localhost~/in/sub/../../in-too/", Place.Outside),
        ("folder-link/", Place.Outside),
        ("file-link/", Place.LinkedOutside),
        ("file://host.invalid~/in/sub/", Place.OtherHost),
        ("^to-web/", Place.Web),
        ("^to-file/", Place.WebToFile),
    ];

    private static readonly Dictionary<string, ResourcePolicy> Policies = new()
    {
        ["none"] = ResourcePolicy.None,
        ["none, trusting, online"] = ResourcePolicy.None.WithTrustedInput().WithNetwork(),
        ["default"] = ResourcePolicy.Default,
        ["default, trusting"] = ResourcePolicy.Default.WithTrustedInput(),
        ["local, online"] = ResourcePolicy.LocalFiles.WithNetwork(),
        ["local, trusting"] = ResourcePolicy.LocalFiles.WithTrustedInput(),
    };

    private readonly ScratchFolder _folder = new();
    private readonly LoopbackServer _server;
    private byte[] _content;

    public WayOutTests() => _server = new LoopbackServer(path => path switch
    {
        "/to-web/a.xml" => LoopbackServer.Redirect("/a.xml"),
        "/to-file/a.xml" => LoopbackServer.Redirect(_folder.UriOf("in/sub/a.xml")),
        _ => LoopbackServer.Response(200, "Server: test", _content),
    });

    private enum Place
    {
        Inside,
        Outside,

        /// <summary>The folder is inside, and the file is a link to one outside.</summary>
        LinkedOutside,
        OtherHost,
        Web,
        WebToFile,
    }

    public static TheoryData<string> Ways => [.. WaysOut.All.Keys];

    public void Dispose()
    {
        _server.Dispose();
        _folder.Dispose();
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void ObeysEveryPolicy(string name)
    {
        WayOut way = WaysOut.All[name];
        _content = way.IsZipped ? Zip(way.Content) : Encoding.UTF8.GetBytes(way.Content);
        string untouched = LayOut();
        foreach ((string reference, Place place) in Places)
        {
            foreach ((string title, ResourcePolicy policy) in Policies)
            {
                int requests = _server.Requests;
                string outcome = Take(way, reference, policy), refusal = ExpectedRefusal(way, place, title);
                bool hasWritten = way.Use == Use.Writing && Snapshot() != untouched;
                bool hasReached = hasWritten || outcome.Contains("reached");
                string story = $"{reference} under {title}: {outcome}";

                Assert.True(hasReached == (refusal is null), story);
                Assert.True(hasReached || (way.IsSilent ? outcome.Length == 0 : outcome.Contains(refusal)), story);
                Assert.True(hasReached || refusal == "redirect" || _server.Requests == requests, story);
                if (hasWritten)
                    LayOut();
            }
        }
    }

    /// <summary>Words that the refusal must have, or null if there is none.</summary>
    private static string ExpectedRefusal(WayOut way, Place place, string policy)
    {
        bool isStranger = way.Use == Use.ReadingForStranger && !policy.Contains("trusting");
        bool isInside = place == Place.Inside || (place == Place.LinkedOutside && way.IsOfFolder);
        return place switch
        {
            _ when way.Use == Use.ReadingForUntrustedCode => "To trust it",
            _ when way.Instructions.Contains("resolve-uri('other.xml')") && policy.Contains("none") =>
                "ResourcePolicy.Default",
            Place.OtherHost => "local file",
            Place.Web or Place.WebToFile => way.IsLocal ? "local"
                : !policy.Contains("online") ? "--allow-network"
                : isStranger ? "--trust-input"
                : place == Place.WebToFile ? "redirect"
                : null,
            _ when policy.Contains("none") => "ResourcePolicy.Default",
            _ when isStranger => isInside && policy.Contains("local") ? null : "--trust-input",
            _ => isInside || policy.Contains("local") ? null : "ResourcePolicy.LocalFiles",
        };
    }

    private static byte[] Zip(string content)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        using (var entry = new StreamWriter(zip.CreateEntry("entry").Open()))
            entry.Write(content);
        return bytes.ToArray();
    }

    /// <summary>Gives the result, or the message of the error.</summary>
    private string Take(WayOut way, string reference, ResourcePolicy policy)
    {
        var home = new Uri(_folder.UriOf("in/"));
        reference = reference.Replace("~", home.AbsolutePath[..^"/in/".Length]).Replace("^", _server.Root);
        policy = way.Input.Contains("xi:include") ? policy.WithXInclude() : policy;

        // Under None, the way to the file beside the stylesheet must not be what is refused.
        policy = policy.WithResolver(
            uri => uri == $"{home}other.xml" ? Source.FromString(Fill(way.Other), new Uri(uri)) : null);
        Source input = Source.FromString(Fill(way.Input), new Uri(home, "input.xml"));
        string text = Sheet.Wrap(Fill($"{way.Declarations}<xsl:template match='/'>{way.Instructions}</xsl:template>"))
            .Replace("xmlns:f=\"urn:f\"", $"{Prefixes} {Fill(way.Attributes)}");
        try
        {
            var options = new CompileOptions { Resources = policy };
            Stylesheet sheet = way.IsAssociated
                ? XsltCompiler.CompileAssociated(input, options)
                : XsltCompiler.Compile(Source.FromString(text, new Uri(home, "sheet.xsl")), options);
            var output = new StringWriter();
            sheet.Transform(input, Destination.ToWriter(output, new Uri(home, "result")), new() { Resources = policy });
            return output.ToString();
        }
        catch (ProcessingException error)
        {
            return error.Message.Replace("reached", "");
        }

        string Fill(string template) =>
            template.Replace("#", reference).Replace("@", UriReference.Resolve(home.AbsoluteUri, reference));
    }

    private string LayOut()
    {
        foreach (string folder in Directory.GetDirectories(_folder.PathOf("")))
            Directory.Delete(folder, recursive: true);
        _folder.Write("in/sub/a.xml", _content);
        _folder.Write("in/other.xml", "other");
        _folder.Write("in-too/a.xml", _content);
        Directory.CreateDirectory(_folder.PathOf("in/file-link"));
        File.CreateSymbolicLink(_folder.PathOf("in/file-link/a.xml"), "../../in-too/a.xml");
        Directory.CreateSymbolicLink(_folder.PathOf("in/folder-link"), _folder.PathOf("in-too"));
        Directory.CreateSymbolicLink(_folder.PathOf("in/inner-link"), "sub");
        return Snapshot();
    }

    private string Snapshot() => string.Join(' ', Folders.Entries(_folder.PathOf(""), _ => true)
        .Select(entry => $"{entry.FullName}={entry.LinkTarget}{(entry as FileInfo)?.Length}"));
}
