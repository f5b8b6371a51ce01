using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using Tests.Reading;
using XPath.Core;
using XPath.Core.Reading;
using XPath.Core.Reading.Xml;
using XPath.Core.Resources;
using XPath.Core.Trees;

namespace Tests.Fuzzing.Targets;

/// <summary>
/// The XML parser, against <see cref="XmlReader"/> and against itself. The parts of an input are the document and
/// the resources whose URIs end in 1, 2 and 3.
/// </summary>
internal static class XmlTargets
{
    private const string Refused = "refused";

    private static readonly Uri Base = new("fuzz:/document");
    private static readonly XPathQuery Fragment = XPathQuery.Compile("serialize(parse-xml-fragment(.))");

    /// <summary>Whitespace between elements is kept as XmlReader keeps it.</summary>
    private static readonly ReadOptions Options = new() { KeepsElementContentSpace = true };

    public static void ReadDocument(Input input)
    {
        Ignoring.Errors(() => Fragment.Evaluate(Source.FromValue(XdmValue.From(input.Value(0)))));
        Read(input);
    }

    public static void ReadWithDtd(Input input)
    {
        ReadOptions validating = new() { ValidatesAgainstDtd = true, TracksLocations = true };
        Ignoring.Errors(() => Documents.Read(Source.FromString(input[0], Base), validating, PolicyFor(input)));
        Read(input);
    }

    private static void Read(Input input)
    {
        string xml = input[0];
        byte[] bytes = Input.Bytes(xml);
        Disagreement.Check(
            "bytes in chunks read differently",
            Ours(input, Source.FromBytes(bytes, Base), out _),
            Ours(input, Source.FromStream(new TrickleStream(bytes, 1 + (xml.Length % 5)), Base), out _));

        string ours = Ours(input, Source.FromString(xml, Base), out ProcessingException ourError);
        Disagreement.Check(
            "characters in chunks read differently",
            ours,
            Ours(input, Source.FromReader(new TrickleReader(xml, 1 + (xml.Length % 3)), Base), out _));

        string theirs = Theirs(input, out Exception theirError);

        // Of a token that is all spaces XmlReader keeps one, against §3.3.3.
        if (ours.Replace("= ]", "=]") != theirs.Replace("= ]", "=]")
            && !KnownDifferences.Explain(input.Text, ourError?.Explanation, theirError?.Message)
            && !SkipsDeclarations(input))
        {
            string kind = ourError is not null ? $"only we refuse: {Outcome.WordsOf(ourError.Description)}"
                : theirError is not null ? $"only XmlReader refuses: {Outcome.WordsOf(theirError.Message)}"
                : "XmlReader reads other data";
            Disagreement.Check(kind, theirError?.Message ?? theirs, ourError?.Message ?? ours);
        }
        if (ourError is not null)
            throw ourError;
    }

    /// <summary>§5.1: unlike XmlReader, we ignore the declarations after a missing parameter entity.</summary>
    private static bool SkipsDeclarations(Input input)
    {
        var gate = new ResourceGate(PolicyFor(input), [], null);
        using var parser = new XmlParser(new TextDecoder(input[0]), $"{Base}", new TreeBuilder(), gate, Options);
        _ = Record.Exception(parser.Parse);
        return parser.Dtd?.Omission is not null;
    }

    private static string Resource(Input input, string uri) =>
        uri is [.., >= '1' and <= '3'] ? input[uri[^1] - '0'] : "";

    private static ResourcePolicy PolicyFor(Input input) =>
        Input.Policy.WithResolver(uri => Source.FromString(Resource(input, uri)));

    private static string Ours(Input input, Source source, out ProcessingException refusal)
    {
        refusal = null;
        try
        {
            return Documents.Outline(Documents.Read(source, Options, PolicyFor(input)));
        }
        catch (ProcessingException error) when (Outcome.Of(error).Fault is null)
        {
            refusal = error;
            return Refused;
        }
    }

    private static string Theirs(Input input, out Exception refusal)
    {
        string outline = Refused;
        refusal = Record.Exception(() => outline = Documents.OutlineByXmlReader(input[0], new Resolver(input)));
        return outline;
    }

    private sealed class Resolver(Input input) : XmlResolver
    {
        /// <summary>XmlReader offers the public identifier first, and goes on to the other if that fails.</summary>
        public override Uri ResolveUri(Uri baseUri, string relativeUri) =>
            Regex.IsMatch(input.Text, $"""PUBLIC\s+["']{Spaced(relativeUri)}["']""")
                ? throw new FileNotFoundException()
                : relativeUri.Length == 0 ? baseUri ?? Base
                : new(Base, relativeUri is [.., >= '1' and <= '3'] ? relativeUri[^1..] : "none");

        public override bool SupportsType(Uri absoluteUri, Type type) => type == typeof(TextReader);

        public override object GetEntity(Uri absoluteUri, string role, Type ofObjectToReturn) =>
            ofObjectToReturn == typeof(TextReader)
                ? new StringReader(Resource(input, absoluteUri.AbsolutePath))
                : new MemoryStream(Encoding.UTF8.GetBytes(Resource(input, absoluteUri.AbsolutePath)));

        /// <summary>A pattern for an identifier as it was before its whitespace was normalized.</summary>
        private static string Spaced(string identifier) =>
            $@"\s*{string.Join(@"\s+", identifier.Split().Where(word => word.Length > 0).Select(Regex.Escape))}\s*";
    }

    private sealed class TrickleReader(string text, int most) : StringReader(text)
    {
        public override int Read(char[] buffer, int index, int count) =>
            base.Read(buffer, index, Math.Min(count, most));
    }
}
