using System.IO.Compression;
using System.Text;
using XPath.Core;
using XPath.Core.Resources;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Tests.Resources;

/// <summary>
/// Tries every kind of access to every place under every policy. The stylesheet, the source and the destination are
/// all in the folder <c>in</c>.
/// </summary>
public sealed class AccessTests : IDisposable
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

    /// <summary>By their text, those that compile under None, and so need not be compiled for each policy.</summary>
    private readonly Dictionary<string, Stylesheet> _compiled = [];
    private byte[] _content;

    public AccessTests() => _server = new LoopbackServer(path => path switch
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

    public static TheoryData<string> Names => [.. Accesses.All.Keys];

    public void Dispose()
    {
        _server.Dispose();
        _folder.Dispose();
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ObeysEveryPolicy(string name)
    {
        Access access = Accesses.All[name];
        _content = access.IsZipped ? Zip(access.Content) : Encoding.UTF8.GetBytes(access.Content);
        LayOut();
        Dictionary<string, FileSystemInfo> untouched = Snapshot();
        foreach ((string reference, Place place) in Places)
        {
            foreach ((string title, ResourcePolicy policy) in Policies)
            {
                int requests = _server.Requests;
                string outcome = Try(access, reference, policy), refusal = ExpectedRefusal(access, place, title);
                bool hasReached = access.Use == Use.Writing ? Restore(untouched) : outcome.Contains("reached");
                string story = $"{reference} under {title}: {outcome}";

                Assert.True(hasReached == (refusal is null), story);
                Assert.True(hasReached || (access.IsSilent ? outcome.Length == 0 : outcome.Contains(refusal)), story);
                Assert.True(hasReached || refusal == "redirect" || _server.Requests == requests, story);
            }
        }
    }

    /// <summary>Words that the refusal must have, or null if there is none.</summary>
    private static string ExpectedRefusal(Access access, Place place, string policy)
    {
        bool isUntrusted = access.Use == Use.ReadingForUntrustedInput && !policy.Contains("trusting");
        bool isInside = place == Place.Inside || (place == Place.LinkedOutside && access.IsOfFolder);
        return place switch
        {
            _ when access.Use == Use.ReadingForUntrustedCode => "To trust it",
            _ when access.StartsFromOther && policy.Contains("none") => "ResourcePolicy.Default",
            Place.OtherHost => "local file",
            Place.Web or Place.WebToFile => access.IsLocal ? "local"
                : !policy.Contains("online") ? "--allow-network"
                : isUntrusted ? "--trust-input"
                : place == Place.WebToFile ? "redirect"
                : null,
            _ when policy.Contains("none") => "ResourcePolicy.Default",
            _ when isUntrusted => isInside && policy.Contains("local") ? null : "--trust-input",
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
    private string Try(Access access, string reference, ResourcePolicy policy)
    {
        var home = new Uri(_folder.UriOf("in/"));
        reference = reference.Replace("~", home.AbsolutePath[..^"/in/".Length]).Replace("^", _server.Root);
        policy = access.Input.Contains("xi:include") ? policy.WithXInclude() : policy;

        // Under None, the file beside the stylesheet must not be what is refused.
        policy = policy.WithResolver(
            uri => uri == $"{home}other.xml" ? Source.FromString(Fill(access.Other), new Uri(uri)) : null);
        Source input = Source.FromString(Fill(access.Input), new Uri(home, "input.xml"));
        string text = Sheet.Wrap(Fill($"{access.Declarations}<xsl:template match='/'>{access.Instructions}</xsl:template>"))
            .Replace("xmlns:f=\"urn:f\"", $"{Prefixes} {Fill(access.Attributes)}");
        try
        {
            var options = new CompileOptions { Resources = policy };
            Stylesheet sheet = access.IsAssociated
                ? XsltCompiler.CompileAssociated(input, options)
                : _compiled.GetValueOrDefault(text)
                    ?? XsltCompiler.Compile(Source.FromString(text, new Uri(home, "sheet.xsl")), options);
            if (policy is { Reach: FileReach.None, Download: null } && !access.Other.Contains('#'))
                _compiled[text] = sheet;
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

    /// <summary>Makes the files and links that are missing.</summary>
    private void LayOut()
    {
        foreach (string name in (string[])["in/sub/a.xml", "in-too/a.xml"])
            Make(name, _ => _folder.Write(name, _content));
        Make("in/other.xml", path => File.WriteAllText(path, "other"));
        Make("in/file-link", path => Directory.CreateDirectory(path));
        Make("in/file-link/a.xml", path => File.CreateSymbolicLink(path, "../../in-too/a.xml"));
        Make("in/folder-link", path => Directory.CreateSymbolicLink(path, _folder.PathOf("in-too")));
        Make("in/inner-link", path => Directory.CreateSymbolicLink(path, "sub"));

        void Make(string name, Action<string> make)
        {
            if (!Path.Exists(_folder.PathOf(name)))
                make(_folder.PathOf(name));
        }
    }

    /// <summary>Brings the folder back to an earlier state, and says whether it had left that.</summary>
    private bool Restore(Dictionary<string, FileSystemInfo> earlier)
    {
        Dictionary<string, FileSystemInfo> now = Snapshot();
        if (now.Keys.SequenceEqual(earlier.Keys))
            return false;
        foreach (string changed in now.Keys.Except(earlier.Keys))
            now[changed].Delete();
        LayOut();
        return true;
    }

    private Dictionary<string, FileSystemInfo> Snapshot() => Folders.Entries(_folder.PathOf(""), _ => true)
        .ToDictionary(entry => $"{entry.FullName}={entry.LinkTarget}{(entry as FileInfo)?.Length}");
}
