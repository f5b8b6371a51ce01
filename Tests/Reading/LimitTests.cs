using XPath.Core;
using XPath.Core.Reading;
using XPath.Core.Resources;
using static Tests.Reading.Documents;

namespace Tests.Reading;

public class LimitTests
{
    [Theory]
    [InlineData(SourceFormat.Xml, "<a>", "</a>")]
    [InlineData(SourceFormat.Json, "[", "]")]
    [InlineData(SourceFormat.Html, "<span>", "</span>")]
    public void NestingIsLimitedAndCanBeRaised(SourceFormat format, string open, string close)
    {
        var source = Source.FromString(Repeat(open, 10_001) + Repeat(close, 10_001), format: format);
        var roomy = new ResourceGate(ResourcePolicy.None.WithLimit(ResourceLimit.Nesting, 10_010), [], null);

        Assert.Contains("--limit nesting=N", Refusal(source));
        Assert.True(source.Read(roomy, ReadOptions.Default).IsSingle);
    }

    [Theory]
    [InlineData("ha", "<a>&e9;</a>")]
    [InlineData("", "<a b='&e9;'/>")]
    public void RunawayEntitiesAreRefused(string innermost, string body)
    {
        string entities =
            string.Concat(Enumerable.Range(1, 9).Select(i => $"<!ENTITY e{i} '{Repeat($"&e{i - 1};", 10)}'>"));
        Assert.Contains(
            "entity-expansion",
            Refusal(Source.FromString($"<!DOCTYPE a [<!ENTITY e0 '{innermost}'>{entities}]>{body}")));
    }

    [Fact]
    public void RunawayDefaultsAreRefused() => Assert.Contains(
        "entity-expansion",
        Refusal(
            Source.FromString(
                $"<!DOCTYPE a [<!ATTLIST b c CDATA '{Repeat("x", 50_000)}'>]><a>{Repeat("<b/>", 5_000)}</a>")));

    [Fact]
    public void RunawayNamespaceScopesAreRefused() => Assert.Contains(
        "entity-expansion",
        Refusal(Source.FromString(string.Concat(Enumerable.Range(0, 9_000).Select(i => $"<a xmlns:p{i}='u'>")))));

    [Fact]
    public void ADeclarationMayBeLongerThanTheBuffers()
    {
        byte[] bytes = System.Text.Encoding.UTF8.GetBytes($"<?xml version='1.0'{Repeat(" ", 100_000)}?><a>x</a>");
        Assert.Equal("x", Read(Source.FromStream(new MemoryStream(bytes))).StringValue);
    }

    [Fact]
    public void DeepEntitiesAreRefused()
    {
        string entities = string.Concat(Enumerable.Range(1, 64).Select(i => $"<!ENTITY e{i} '&e{i - 1};'>"));
        string dtd = $"<!DOCTYPE a [<!ENTITY e0 'x'>{entities}]>";

        Assert.Equal("x", Read($"{dtd}<a>&e63;</a>").StringValue);
        Assert.Contains("entity-nesting", Refusal(Source.FromString($"{dtd}<a>&e64;</a>")));
    }

    [Fact]
    public void WideAndLongInputIsWithinTheLimits()
    {
        string attributes =
            string.Concat(Enumerable.Range(0, 100_000).Select(i => $" xmlns:p{i}='urn:{i}' p{i}:a='{i}'"));
        string xml = $"<a{attributes}>{Repeat("&amp;", 1_000_000)}</a>";

        Assert.Equal(
            "100000 urn:99999 1000000", Query.Text("count(/a/@*), namespace-uri(/a/@*[last()]), string-length()", xml));
    }

    private static string Refusal(Source source)
    {
        var error = Assert.Throws<ProcessingException>(() => Read(source));
        Assert.Equal("LimitExceeded", error.Code.Name);
        return error.Description;
    }
}
