namespace Tests.LanguageServer;

public class ProtocolTests : EditorFolder
{
    private static readonly object Nowhere =
        new { textDocument = new { uri = "file:///none.xsl" }, position = new { line = 0, character = 0 } };

    [Fact]
    public async Task ASessionGoesFromInitializeToExit()
    {
        using Client client = Client.Start();
        Assert.Equal(-32002, (int)(await client.Ask("textDocument/hover", Nowhere))["error"]["code"]);
        var capabilities = new { workspace = new { didChangeWatchedFiles = new { dynamicRegistration = true } } };
        var started = await client.Ask(
            "initialize", new { rootUri = (string)null, capabilities, initializationOptions = Array.Empty<int>() });
        Assert.True((bool)started["result"]["capabilities"]["definitionProvider"]);
        client.Notify("initialized", new { });
        await client.Receive(message => (string)message["method"] == "client/registerCapability");

        client.Notify("$/cancelRequest", new { id = 1 });
        client.Notify("$/setTrace", new { value = "off" });
        Assert.Equal(-32601, (int)(await client.Ask("textDocument/rename", Nowhere))["error"]["code"]);
        Assert.NotNull((await client.Ask("textDocument/hover", new { textDocument = 1 }))["error"]);
        Assert.Equal(
            """{"jsonrpc":"2.0","id":5,"result":null}""",
            (await client.Ask("textDocument/hover", Nowhere)).ToJsonString());

        Assert.Null((await client.Ask("shutdown"))["error"]);
        Assert.Equal(-32600, (int)(await client.Ask("textDocument/hover", Nowhere))["error"]["code"]);
        client.Notify("exit");
        Assert.Equal(0, await client.ExitCode);
    }

    [Fact]
    public void TheEndOfTheInputOrOtherTextEndsTheServer()
    {
        Assert.Equal((1, "", ""), RunOn("", "lsp"));
        (int code, string output, string error) = RunOn("Content-Length: 3\r\n\r\n<a>", "lsp");
        Assert.Equal((4, ""), (code, output));
        Assert.Contains("not the Language Server Protocol", error);
    }

    [Theory]
    [InlineData("--no-warn", "no-such-warning")]
    [InlineData("--collation", "urn:none")]
    [InlineData("--allow-read", "~/none")]
    public void AWrongOptionIsRefusedAtTheStart(string option, string value) =>
        Assert.Equal(2, Run("lsp", option, value).Code);

    [Fact]
    public async Task EveryStateOfTypingGetsAnswers()
    {
        string whole = "<?xml version='1.0'?><!DOCTYPE x [<!-- ' --><!ENTITY e '>'>]>" + Module("""
            <xsl:function name="f:f"><xsl:note>𝄞</xsl:note><xsl:param name="a" as="map(*)"/></xsl:function>
            <xsl:template match="a[key('k', &e;)]" mode="m" expand-text="yes"><![CDATA[{1}]]>
              <b c="{{{let $x := f:f(`{1}`) return fn($y as item()) { $x (: c :) }}">{Q{u}v &lt; 1.e}</b>
            </xsl:template>
            """);
        string[] methods = ["completion", "hover", "signatureHelp", "definition", "references", "documentSymbol"];
        for (int typed = 0; typed <= whole.Length; typed++)
        {
            if (typed < whole.Length && char.IsLowSurrogate(whole[typed]))
                continue;
            foreach (string method in methods)
                await Ask(method, $"{whole[..typed]}‸");
            Assert.All(await Diagnostics("a.xsl"), each => Assert.NotEqual("InternalError", (string)each["code"]));
        }
    }

    [Theory]
    [InlineData("<a>", "")]
    [InlineData("<a b='{", "")]
    [InlineData("<xsl:if test='", "(")]
    [InlineData("<xsl:if test='", "let $a := ")]
    [InlineData("<xsl:if test='", "fn($a as f(")]
    public async Task DeepNestingOverflowsNoStack(string start, string repeated)
    {
        string text = start + Repeat(repeated.Length > 0 ? repeated : start, 20_000);
        Assert.NotNull(await Ask("completion", Module($"<xsl:template match='/'>{text}‸")));
        Assert.NotEmpty(await Errors("a.xsl"));
    }
}
