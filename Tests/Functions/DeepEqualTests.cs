namespace Tests.Functions;

public class DeepEqualTests
{
    [Theory]
    [InlineData("1, 2, 2", "2, 1e0, 2", "'ordered': false()", false)]
    [InlineData("1", "1.0", "'type-annotations': true()", true)]
    [InlineData("{ 1: 0, 2: 0 }", "{ 2: 0, 1: 0 }", "'map-order': true()", true)]
    [InlineData("{ 1: () }", "{}", "'ignore-empty-entries': true()", false)]
    [InlineData("xs:time('01:00:00+01:00')", "xs:time('00:00:00Z')", "'timezones': true()", true)]
    [InlineData("[1, 'a']", "[2, 'a']", "'items-equal': fn($a) { true()[$a instance of xs:integer] }", false)]
    [InlineData("char(0xE9)", "'e' || char(0x301)", "'normalization-form': 'NFC'", false)]
    [InlineData("<a>x<!--c-->y</a>", "<a>xy</a>", "'comments': true()", true)]
    [InlineData("<a><?p?></a>", "<a/>", "'processing-instructions': true()", true)]
    [InlineData("<a> <b/></a>", "<a><b/></a>", "'whitespace': 'strip'", false)]
    [InlineData("<a n=' 1  2'/>", "<a n='1 2'/>", "'whitespace': 'normalize'", false)]
    [InlineData("<p:a xmlns:p='u'/>", "<a xmlns='u'/>", "'namespace-prefixes': true()", true)]
    [InlineData("<a xmlns:p='u'/>", "<a/>", "'in-scope-namespaces': true()", true)]
    [InlineData("<a><b/><c/></a>", "<a><c/><b/></a>", "'unordered-elements': #a", false)]
    public void AnOptionChangesTheAnswer(string left, string right, string option, bool byDefault)
    {
        static string Operand(string text) => text.StartsWith('<') ? $"parse-xml(\"{text}\")" : $"({text})";
        string call = $"deep-equal({Operand(left)}, {Operand(right)}";
        Assert.Equal(byDefault ? "true false" : "false true", Query.Text($"{call}), {call}, {{ {option} }})"));
    }

    [Theory]
    [InlineData(
        "deep-equal(xs:double('NaN'), xs:float('NaN')), deep-equal(1, '1'), deep-equal([1], 1)",
        "true false false")]
    [InlineData("deep-equal(count#1, count#1), deep-equal(count#1, head#1)", "true false")]
    [InlineData("deep-equal(parse-xml('<a x=\"1\"/>'), parse-xml('<a x=\"1\" y=\"1\"/>'))", "false")]
    [InlineData("(1, 2) ! fold-left(1 to 100000, [], fn($a) { [$a] }) -> deep-equal(head(.), foot(.))", "true")]
    [InlineData("contains-subsequence(1 to 5, (3, 4)), contains-subsequence(1 to 5, (3, 5))", "true false")]
    [InlineData("starts-with-subsequence(1, (1, 2)), ends-with-subsequence(1 to 3, (1, 2), op('>'))", "false true")]
    public void GivesItsResult(string expression, string expected) => Assert.Equal(expected, Query.Text(expression));
}
