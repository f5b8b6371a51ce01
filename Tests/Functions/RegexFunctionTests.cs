namespace Tests.Functions;

public class RegexFunctionTests
{
    [Theory]
    [InlineData("matches('abc', 'B', 'i'), matches((), '^$')", "true true")]
    [InlineData("replace('a😀b', '', '-')", "-a-😀-b-")]
    [InlineData(@"replace('ab', '(a)(x)?', '[$2|$1|$0|$7|$12|\$|\\]')", @"[|a|a||a2|$|\]b")]
    [InlineData("replace('a=b', '(?<k>.)=(?<v>.)', '$<v>=$1')", "b=a")]
    [InlineData(@"replace('a.b', '.', '$\', 'q')", @"a$\b")]
    [InlineData(@"replace('x4 y5', '(?<n>\d)', fn($m, $g) { $m * $g?n })", "x16 y25")]
    [InlineData("string-join(tokenize(',a,,b,', ','), '|')", "|a||b|")]
    [InlineData("string-join(tokenize('a😀b', ''), '|')", "a|😀|b")]
    [InlineData("string-join(tokenize(' a  b '), '|'), count(tokenize('', 'x'))", "a|b 0")]
    [InlineData("for $p in ('a', 'b') return matches('a', $p)", "true false")]
    [InlineData("analyze-string('xab', '((a)())(b)')//*:group ! (@nr || '<' || ../@nr)", "1< 2<1 3<1 4<")]
    [InlineData("analyze-string('ab', '(?:(b)|(a))+')//*:group ! (@nr || .)", "2a 1b")]
    [InlineData("analyze-string('ab', 'a(?=(b))')//*:lookahead-group/@* ! string()", "1 b 2")]
    [InlineData("matching-segments('😀ab', 'a(b)') ! (?position, ?groups?1?position)", "2 3")]
    [InlineData("regex('b+') ! (?matches('abb'), ?tokenize('abbc'), ?replace('abb', 'x'))", "true a c ax")]
    public void GivesItsResult(string expression, string expected) => Assert.Equal(expected, Query.Text(expression));

    [Theory]
    [InlineData("replace('a', 'a', '$')", "FORX0004")]
    [InlineData(@"replace('a', 'b', '\n')", "FORX0004")]
    [InlineData("replace('a', '(a)', '$<n>')", "FORX0004")]
    [InlineData("tokenize('', '(')", "FORX0002")]
    public void RaisesItsError(string expression, string code) => Assert.Equal(code, Query.Error(expression));
}
