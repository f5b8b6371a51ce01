using XPath.Core;
using Xslt.Schemas;

namespace Tests.Fuzzing.Targets;

/// <summary>
/// The schema reader and the validator. The parts of an input are the content of a schema, a document, and the content
/// of a second schema, which any location leads to.
/// </summary>
internal static class SchemaTarget
{
    private static readonly Uri Base = new("fuzz:/schema");
    private static readonly XPathQuery Atomize = XPathQuery.Compile("count(//@*/data())");

    public static void Validate(Input input)
    {
        ResourcePolicy policy = Input.Policy.WithResolver(
            uri => Source.FromString(
                Wrap(input[2]), Uri.TryCreate(uri, UriKind.Absolute, out Uri known) ? known : Base));
        SchemaSet schemas = SchemaSet.Load([Source.FromString(Wrap(input[0]), Base)], policy, input.Cancellation);
        List<string> streamed = [];
        schemas.FindErrors(
            Source.FromString(input[1]), error => streamed.Add(error.Message), policy, null, input.Cancellation);
        streamed.RemoveAll(message => message.Contains("no unparsed entity"));
        try
        {
            XdmValue typed =
                schemas.Validate(Source.FromString(input[1]), ValidationMode.Strict, policy, input.Cancellation);
            Disagreement.Check("only a validation without a tree finds errors", "", string.Join('\n', streamed));
            Atomize.Evaluate(Source.FromValue(typed));
        }
        catch (ValidationException invalid)
        {
            Disagreement.Check(
                "a validation without a tree finds other errors", invalid.Message, string.Join('\n', streamed));
            throw;
        }
    }

    /// <summary>Content that starts with a space starts with attributes of the schema, and the end of its tag.</summary>
    private static string Wrap(string content) =>
        "<x:schema xmlns:x='http://www.w3.org/2001/XMLSchema' xmlns:p='urn:p' "
        + $"xmlns:vc='http://www.w3.org/2007/XMLSchema-versioning'"
        + $"{(content.StartsWith(' ') ? "" : ">")}{content}</x:schema>";
}
