using XPath.Core;

namespace Benchmarks;

/// <summary>Holds the bytes that an engine wrote against a workload's assertion.</summary>
internal static class ResultCheck
{
    /// <summary>
    /// The result is read as XML or, if that is not what it is or does not satisfy, as a fragment or as HTML.
    /// </summary>
    public static bool Holds(string assertion, byte[] result) =>
        Array.Exists(["parse-xml", "parse-xml-fragment", "parse-html"], parser => Holds(assertion, result, parser));

    private static bool Holds(string assertion, byte[] result, string parser)
    {
        try
        {
            var options = new QueryOptions { Variables = { ["result"] = result } };
            return XPathQuery.Compile($"{parser}($result) -> boolean({assertion})")
                .Evaluate(null, options).ToString() == "true";
        }
        catch (ProcessingException error) when (error is not CompilationException)
        {
            return false;
        }
    }
}
