// Three stylesheets in a row: JSON orders become XML, get their prices with tax, and are rendered as a page.
// Run it in this folder: dotnet run -- orders.json
using XPath.Core;
using Xslt.Compiler;
using Xslt.Runtime;

if (args is not [string orders])
{
    Console.Error.WriteLine("Usage: Pipeline ORDERS.json");
    return 2;
}

Dictionary<string, decimal> prices = new() { ["pipe"] = 8.40m, ["valve"] = 15.25m };
var withPrices = new CompileOptions();
withPrices.Functions.Add("Q{urn:shop}price", (string product) => prices[product]);

try
{
    Stylesheet pipeline = XsltCompiler.CompileFile("normalize.xsl")
        .Then(XsltCompiler.CompileFile("enrich.xsl", withPrices).WithParameter("vat", 19))
        .Then(XsltCompiler.CompileFile("render.xsl").WithParameter("title", "Open orders"));

    using Stream output = Console.OpenStandardOutput();
    pipeline.Transform(Source.FromFile(orders), Destination.ToStream(output));
    return 0;
}
catch (ProcessingException error)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
