// Renders the invoices that are posted to it. Run it in this folder, and then post one:
//   dotnet run -- --urls http://127.0.0.1:5080
//   curl --data-binary @../invoice/invoice.xml 'http://127.0.0.1:5080/invoice?title=Rechnung'
using XPath.Core;
using Xslt.Compiler;
using Xslt.Runtime;

Stylesheet invoice = XsltCompiler.Compile(Source.FromEmbeddedResource(typeof(Program).Assembly, "invoice.xsl"));
OutputFormat format = invoice.GetOutputFormat();
WebApplication app = WebApplication.CreateSlimBuilder(args).Build();

app.MapPost("/invoice", async (HttpContext http, string title = "Invoice") =>
{
    var options = new TransformOptions
    {
        Parameters = { ["title"] = title },
        Resources = ResourcePolicy.None,
        Logger = app.Logger,
    };
    try
    {
        http.Response.ContentType = $"{format.MediaType}; charset={format.Encoding}";
        await invoice.TransformAsync(
            Source.FromPipe(http.Request.BodyReader)
                .WithEncoding(http.Request.GetTypedHeaders().ContentType?.Charset.Value),
            Destination.ToPipe(http.Response.BodyWriter),
            options,
            http.RequestAborted);
        return Results.Empty;
    }
    catch (ProcessingException error) when (!http.Response.HasStarted)
    {
        // Once part of the page is sent, the exception goes on and the server breaks off the response.
        int status = error.InnerException is BadHttpRequestException refusal ? refusal.StatusCode
            : error.Stage == ProcessingStage.Input ? 400
            : 422;
        return Results.Problem(error.Description, statusCode: status);
    }
});

app.Run();
