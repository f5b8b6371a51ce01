namespace Tests.Functions;

public class FormatFunctionTests
{
    private const string Fn = "xmlns=\"http://www.w3.org/2005/xpath-functions\"";
    private const string Dtd = "<!DOCTYPE a [<!ELEMENT a (b+, c?)><!ELEMENT b EMPTY><!ELEMENT c ANY>"
        + "<!ATTLIST b id ID #REQUIRED to IDREF #IMPLIED kind (x | y) \"x\">]>";

    [Theory]
    [InlineData("parse-xml-fragment('a<b/> <c/>', { 'strip-space': 'all' })/node()", "a <b/> <c/>")]
    [InlineData("parse-xml(xs:hexBinary('FFFE3C0061002F003E00'))", "<a/>")]
    [InlineData("base-uri(parse-xml('<a/>', { 'base-uri': 'urn:b' }))", "urn:b")]
    [InlineData(
        "parse-html('<P a:b=1 ID=x>é<template><i></template>')/id('x')/(@* ! name(), .//*:i ! name())",
        "aU00003Ab id i")]
    [InlineData(
        "parse-html('<svg><a xlink:href=u>')//@* ! (name(), namespace-uri())",
        "xlink:href http://www.w3.org/1999/xlink")]
    [InlineData("serialize(1 to 2, { 'item-separator': '-', 'use-character-maps': { '1': '<' } })", "<-2")]
    [InlineData(
        "parse-json('{\"a\":1,\"a\":2}') ?a, parse-json('{\"a\":1,\"a\":2}', { 'duplicates': 'use-last' })?a", "1 2")]
    [InlineData(
        "parse-json('[2.0,2.5,1e0]', { 'number-format': 'adaptive' })?* ! type-of(.)",
        "xs:integer xs:decimal xs:double")]
    [InlineData("parse-json('\"\\ud83d\\ude00\\ud83dx\\u0000\"')", "😀\uFFFDx\uFFFD")]
    [InlineData("parse-json('\"\\u000a\\/\\\\\\udead\"', { 'escape': true() })", "\\n/\\\\\\uDEAD")]
    [InlineData(
        "parse-json('\"\\b\"', { 'fallback': fn { `[{.}]` } }), string-to-codepoints(parse-json('\"\\b\"'))",
        "[\\b] 8")]
    [InlineData("parse-json('{a:[01,],}', { 'liberal': true() })?a?*", "1")]
    [InlineData(
        "json-to-xml('{\"a\":[1.0],\"a\":{\"b\":2},\"c\":null}', { 'duplicates': 'use-first' })",
        $"<map {Fn}><array key=\"a\"><number>1.0</number></array><null key=\"c\"/></map>")]
    [InlineData("xml-to-json(json-to-xml('{\"\\t\":[true,\"/\"]}', { 'escape': true() }))", "{\"\\t\":[true,\"\\/\"]}")]
    [InlineData(
        $"('+007', '-.5', '1.E3', '00') ! xml-to-json(parse-xml(`<number {Fn}>{{.}}</number>`))", "7 -0.5 1.0E3 0")]
    [InlineData(
        "csv-to-arrays(`#c{char(10)} a ;\"b\"\"\"`, { 'separator': ';', 'comment-marker': '#', "
            + "'trim-whitespace': true() })?*",
        "a b\"")]
    [InlineData(
        "parse-csv(`a,b{char(10)}1,2`, { 'header': true(), 'select-columns': (2, 3) }) ! (?columns[1], ?get(1, "
            + "'b'), ?get(1, 2) = '')",
        "b 2 true")]
    [InlineData("csv-to-xml('1,2', { 'header': ('a', '') }) ! (count(.//*:column), .//@column/string())", "1 a")]
    [InlineData(
        $"parse-xml('{Dtd}<a><b id=\"i\" to=\"i\"/></a>', {{ 'dtd-validation': true() }})//@kind/string()", "x")]
    public void Results(string query, string expected) => Assert.Equal(expected, Query.Text(query));

    [Theory]
    [InlineData("parse-xml('<a>')", "FODC0006")]
    [InlineData("parse-xml('<a/>', { 'xsd-validation': 'lax' })", "FODC0009")]
    [InlineData("parse-html('<p></q>', { 'fail-on-error': true() })", "FODC0011")]
    [InlineData("serialize(1, { 'indent': 'yes' })", "XPTY0004")]
    [InlineData("parse-json('[01]')", "FOJS0001")]
    [InlineData("parse-json('{\"a\":1,\"\\u0061\":2}', { 'duplicates': 'reject' })", "FOJS0003")]
    [InlineData("parse-json('1', { 'duplicates': 'retain' })", "FOJS0005")]
    [InlineData($"xml-to-json(parse-xml('<number {Fn}>INF</number>'))", "FOJS0006")]
    [InlineData($"xml-to-json(parse-xml('<string {Fn} escaped=\"1\">\\x</string>'))", "FOJS0007")]
    [InlineData("csv-to-arrays('a\"b')", "FOCV0001")]
    [InlineData("csv-to-arrays('', { 'separator': '\"' })", "FOCV0002")]
    [InlineData("parse-csv('a')?get(1, 'a')", "FOCV0004")]
    public void Errors(string query, string code) => Assert.Equal(code, Query.Error(query));

    [Theory]
    [InlineData("<a><c/></a>")]
    [InlineData("<a>x<b id=\"i\"/></a>")]
    [InlineData("<a><b/></a>")]
    [InlineData("<a><b id=\"i\"/><b id=\"i\"/></a>")]
    [InlineData("<a><b id=\"i\" to=\"j\"/></a>")]
    [InlineData("<a><b id=\"i\" kind=\"z\"/></a>")]
    [InlineData("<a><b id=\"i\"/><c><d/></c></a>")]
    [InlineData("<c/>")]
    public void InvalidDocuments(string body) =>
        Assert.Equal("FODC0007", Query.Error($"parse-xml('{Dtd}{body}', {{ 'dtd-validation': true() }})"));
}
