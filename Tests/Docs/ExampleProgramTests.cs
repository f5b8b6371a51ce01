using System.Diagnostics;
using System.Net;
using Tests.Cli;

namespace Tests.Docs;

public class ExampleProgramTests
{
    private static readonly string Examples = Path.Join(AppContext.BaseDirectory, "examples");

    [Fact]
    public void ThePipelineGivesItsReport()
    {
        using Process program =
            ToolFolder.StartProgram("Pipeline", "Pipeline", Path.Join(Examples, "pipeline"), "orders.json");
        Assert.Equal(File.ReadAllText(Path.Join(Examples, "pipeline/report.html")), program.StandardOutput.ReadToEnd());
    }

    [Fact(Timeout = 120_000)]
    public async Task TheServiceRendersAnInvoiceAndRefusesABadOne()
    {
        using Process service =
            ToolFolder.StartProgram("WebService", "WebService", Examples, "--urls", "http://127.0.0.1:0");
        try
        {
            string line;
            do
                line = await service.StandardOutput.ReadLineAsync();
            while (!line.Contains("Now listening on"));
            using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
            client.BaseAddress = new Uri(line.Split(' ')[^1]);

            var invoice = new StringContent(await File.ReadAllTextAsync(Path.Join(Examples, "invoice/invoice.xml")));
            HttpResponseMessage page = await client.PostAsync("invoice?title=A%3CB", invoice);
            string expected = await File.ReadAllTextAsync(Path.Join(Examples, "invoice/expected.html"));
            Assert.Equal(expected.Replace("Invoice", "A&lt;B"), await page.Content.ReadAsStringAsync());

            Assert.Equal(
                HttpStatusCode.BadRequest, (await client.PostAsync("invoice", new StringContent("<a>"))).StatusCode);
            var wrong = new StringContent("<invoice><line vat='x'/></invoice>");
            Assert.Equal(HttpStatusCode.UnprocessableEntity, (await client.PostAsync("invoice", wrong)).StatusCode);
        }
        finally
        {
            service.Kill();
        }
    }
}
