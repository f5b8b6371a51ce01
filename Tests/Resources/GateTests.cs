using XPath.Core;
using XPath.Core.Diagnostics;
using XPath.Core.Reading;
using XPath.Core.Resources;

namespace Tests.Resources;

public sealed class GateTests : IDisposable
{
    private const string Secret = "<a>secret</a>";

    private readonly ScratchFolder _folder = new();

    public GateTests()
    {
        _folder.Write("in/sub/open.xml", "<a>open</a>");
        _folder.Write("in-too/secret.xml", Secret);
        _folder.Write("secret.xml", Secret);
        File.CreateSymbolicLink(_folder.PathOf("in/file-link.xml"), "../secret.xml");
        File.CreateSymbolicLink(_folder.PathOf("in/inner-link.xml"), "sub/open.xml");
        File.CreateSymbolicLink(_folder.PathOf("in/loop.xml"), "loop.xml");
        File.CreateSymbolicLink(_folder.PathOf("out/dangling.xml"), "../planted.xml");
        Directory.CreateSymbolicLink(_folder.PathOf("in/folder-link"), _folder.PathOf("in-too"));
        Directory.CreateSymbolicLink(_folder.PathOf("out/up"), "..");
    }

    public static TheoryData<string> Readers =>
    [
        "doc('#')", "unparsed-text('#')", "unparsed-text-lines('#')", "html-doc('#')", "csv-doc('#')?rows",
        "bin:decode-string(unparsed-binary('#'))", "file:read-text('~/in/#')",
        "parse-xml('<!DOCTYPE b [<!ENTITY e SYSTEM \"#\">]><b>&e;</b>', { 'trusted': true() })",
    ];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Readers))]
    public void EveryReaderObeysEveryPolicy(string reader)
    {
        foreach (string inside in new[] { "sub/open.xml", "inner-link.xml", "../in/sub/open.xml" })
        {
            Assert.Contains("open", _folder.Text(reader.Replace("#", inside), ResourcePolicy.Default));
            Assert.Contains(
                "ResourcePolicy.None", _folder.Error(reader.Replace("#", inside), ResourcePolicy.None).Message);
        }
        foreach (string outside in
            new[] { "../secret.xml", "../in-too/secret.xml", "file-link.xml", "folder-link/secret.xml" })
        {
            string query = reader.Replace("#", outside);
            Assert.Contains("secret", _folder.Text(query, ResourcePolicy.LocalFiles));
            Assert.Contains("ResourcePolicy.LocalFiles", _folder.Error(query, ResourcePolicy.Default).Message);
        }
    }

    [Theory]
    [InlineData("%2e%2e/secret.xml")]
    [InlineData("sub/..%2F..%2Fsecret.xml")]
    [InlineData("../missing.xml")]
    public void EncodedDotsAndMissingFilesAreRefusedAlike(string reference) =>
        Assert.Contains("outside the folders", _folder.Error($"doc('{reference}')", ResourcePolicy.Default).Message);

    [Fact]
    public void ALoopOfLinksIsAnError() =>
        Assert.Contains("symbolic links", _folder.Error("doc('loop.xml')", ResourcePolicy.Default).Message);

    [Theory]
    [InlineData("http://127.0.0.1/a.xml")]
    [InlineData("file://127.0.0.1/a.xml")]
    public void TheNetworkIsOff(string uri) =>
        Assert.Contains("network is off", _folder.Gate(ResourcePolicy.LocalFiles).RefusalOf(uri, isWritten: false));

    [Theory]
    [InlineData("in/planted.xml")]
    [InlineData("out/up/planted.xml")]
    [InlineData("out/dangling.xml")]
    public void WritingStaysUnderTheDestination(string name)
    {
        ResourceGate gate = _folder.Gate(ResourcePolicy.Default);
        gate.OpenWrite(_folder.UriOf("out/new/kept.xml"), ErrorCode.OutputFailed).Dispose();

        Assert.Throws<ProcessingException>(() => gate.OpenWrite(_folder.UriOf(name), ErrorCode.OutputFailed));
        Assert.Equal("io-error", _folder.Error($"file:write-text('~/{name}', 'x')", ResourcePolicy.Default).Code.Name);
        Assert.True(File.Exists(_folder.PathOf("out/new/kept.xml")));
        Assert.False(File.Exists(_folder.PathOf("planted.xml")) || File.Exists(_folder.PathOf("in/planted.xml")));
    }

    [Theory]
    [InlineData("file:copy('~/in', '~/out/copy')")]
    [InlineData("file:move('~/secret.xml', '~/out')")]
    [InlineData("file:delete('~/out/up/secret.xml')")]
    [InlineData("file:exists('~/secret.xml')")]
    [InlineData("file:list('~/in/folder-link')")]
    [InlineData("file:create-temp-file('../', (), '~/out')")]
    [InlineData("collection('.?select=file-link.xml')")]
    [InlineData("uri-collection('..')")]
    public void NoOtherWayLeadsOut(string query)
    {
        Assert.Contains("ResourcePolicy.LocalFiles", _folder.Error(query, ResourcePolicy.Default).Message);
        Assert.Equal(Secret, File.ReadAllText(_folder.PathOf("secret.xml")));
        Assert.False(File.Exists(_folder.PathOf("out/copy/file-link.xml")));
    }

    [Fact]
    public void OnlyLocalFilesShowsTheEnvironment()
    {
        const string query = "exists(environment-variable('PATH')), exists(available-environment-variables())";
        Assert.Equal("true true", _folder.Text(query, ResourcePolicy.LocalFiles));
        Assert.Equal("false false", _folder.Text(query, ResourcePolicy.Default));
    }

    [Fact]
    public void TheResolverComesBeforeThePolicy() => Assert.Equal(
        "<given/>",
        _folder.Text(
            "doc('urn:a')",
            ResourcePolicy.None.WithResolver(uri => uri == "urn:a" ? Source.FromString("<given/>") : null)));

    [Fact]
    public void AStrangersEntitiesComeOnlyFromItsOwnFolder()
    {
        Assert.Equal("open", ReadIncluding("sub/open.xml", ResourcePolicy.LocalFiles));
        Assert.Equal("secret", ReadIncluding("../secret.xml", ResourcePolicy.LocalFiles.WithTrustedInput()));
        Assert.Equal("open", ReadIncluding("sub/open.xml", ResourcePolicy.Default.WithTrustedInput()));
        Assert.Contains("--trust-input", Refusal("../secret.xml", ResourcePolicy.LocalFiles));
        Assert.Contains("--trust-input", Refusal("file-link.xml", ResourcePolicy.LocalFiles));
        Assert.Contains("--trust-input", Refusal("sub/open.xml", ResourcePolicy.Default));
        Assert.Contains("--sandbox", Refusal("../secret.xml", ResourcePolicy.Default.WithTrustedInput()));

        string Refusal(string reference, ResourcePolicy policy) =>
            Assert.Throws<ProcessingException>(() => ReadIncluding(reference, policy)).Message;
    }

    [Fact]
    public void AStringHasNoFolderOfItsOwn() =>
        Assert.Equal(
            "FODC0016",
            _folder.Error("parse-xml('<!DOCTYPE b [<!ENTITY e SYSTEM \"sub/open.xml\">]><b>&e;</b>')").Code.Name);

    [Fact]
    public void ADtdThatCannotBeHadIsSkippedAndNamed()
    {
        _folder.Write("in/plain.xml", "<!DOCTYPE a SYSTEM 'gone.dtd'><a/>");
        _folder.Write("in/needy.xml", "<!DOCTYPE a SYSTEM 'gone.dtd'><a>&e;</a>");

        Assert.Equal("<a/>", _folder.Text("doc('plain.xml')"));
        Assert.Contains("gone.dtd was skipped", _folder.Error("doc('needy.xml')").Message);
    }

    [Fact]
    public void OddFileNamesSurviveAsUris()
    {
        string path = _folder.Write("in/a b#c%20é?.XML", "<a/>");

        Assert.EndsWith("/in/a%20b%23c%2520%C3%A9%3F.XML", FileUris.FromPath(path));
        Assert.Equal(path, FileUris.ToPath(FileUris.FromPath(path)));
        Assert.Equal("<a/>", _folder.Text($"doc('{FileUris.FromPath(path)}')", ResourcePolicy.Default));
    }

    private string ReadIncluding(string reference, ResourcePolicy policy)
    {
        string path = _folder.Write("in/stranger.xml", $"<!DOCTYPE b [<!ENTITY e SYSTEM '{reference}'>]><b>&e;</b>");
        return Source.FromFile(path).Read(_folder.Gate(policy), ReadOptions.Default).Only.StringValue;
    }
}
