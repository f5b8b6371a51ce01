namespace Tests.Functions;

public class ElementMapTests
{
    [Theory]
    [InlineData("<a/>", """{"a":""}""")]
    [InlineData("<a k='v'/>", """{"a":{"@k":"v"}}""")]
    [InlineData("<a>12</a>", """{"a":12}""")]
    [InlineData("<a>012</a>", """{"a":"012"}""")]
    [InlineData("<a k='v'>true</a>", """{"a":{"@k":"v","#content":true}}""")]
    [InlineData("<a><b>x</b><b>y</b></a>", """{"a":["x","y"]}""")]
    [InlineData("<a k='v'><b>x</b><b>y</b></a>", """{"a":{"@k":"v","b":["x","y"]}}""")]
    [InlineData("<a><b>x</b><c>y</c></a>", """{"a":{"b":"x","c":"y"}}""")]
    [InlineData("<a><b/><c/><b/></a>", """{"a":[{"b":""},{"c":""},{"b":""}]}""")]
    [InlineData("<a>x<b/><!--n--></a>", """{"a":["x",{"b":""},{"#comment":"n"}]}""")]
    public void EachShapeGetsItsLayout(string xml, string json) =>
        Assert.Equal(json, Query.Text("serialize(element-to-map(.), { 'method': 'json' })", xml));

    [Fact]
    public void APlanGivesNamesakesOneLayout() => Assert.Equal(
        """{"r":[["x"],["y","z"]]}""",
        Query.Text(
            "serialize(element-to-map(., { 'plan': element-to-map-plan(.) }), { 'method': 'json' })",
            "<r><l><i>x</i></l><l><i>y</i><i>z</i></l></r>"));

    [Theory]
    [InlineData("{ 'a': { 'layout': 'round' } }", "XPTY0004")]
    [InlineData("{ 'a': { 'layout': 'record', 'child': 'b' } }", "XPTY0004")]
    [InlineData("{ 'a': { 'layout': 'list', 'child': 'no name' } }", "XPTY0004")]
    [InlineData("{ '@k': { 'type': 'date' } }", "XPTY0004")]
    [InlineData("{ 'a': { 'layout': 'empty' } }", "FOJS0008")]
    public void APlanThatCannotBeFollowedIsAnError(string plan, string code) =>
        Assert.Equal(code, Query.Error($"element-to-map(., {{ 'plan': {plan} }})", "<a>text</a>"));

    [Theory]
    [InlineData("<a k=\"v\"><b>x</b><c>y</c></a>")]
    [InlineData("<a><b>x</b><b>y</b></a>")]
    [InlineData("<a k=\"v\">x<b/><!--n--><?p d?></a>")]
    [InlineData("<a xmlns=\"urn:a\"><b xmlns=\"\">x</b><c>y</c></a>")]
    public void AnElementSurvivesTheRoundTrip(string xml) => Assert.Equal(xml, Query.Text(
        "let $options := { 'plan': element-to-map-plan(.) } return map-to-element(element-to-map(., $options), $options)",
        xml));

    [Theory]
    [InlineData("{ 'a': 1, 'b': 2 }")]
    [InlineData("{ 'not a name': 1 }")]
    [InlineData("{ 'a': { '@k': #fn:null } }")]
    [InlineData("{ 'a': [ { '#comment': 'a--b' } ] }")]
    [InlineData("{ 'a': [ 'x', 'y' ] }")]
    public void AMapOfAnotherFormIsNoElement(string map) =>
        Assert.Equal("FOJS0009", Query.Error($"map-to-element({map})"));
}
