using CsCheck;
using XPath.Core;
using XPath.Core.Diagnostics;
using XPath.Core.Functions.Regexes;
using XPath.Core.Text.Regexes;

namespace Tests.Text;

public class RegexTests
{
    [Theory]
    [InlineData("😀", "^.$", "", true)]
    [InlineData("😀", "^..$", "s", false)]
    [InlineData("😀😀", "^😀{2}$", "", true)]
    [InlineData("😁", "^[😀-😂]$", "", true)]
    [InlineData("😁", "[😀-😂-[😁]]", "", false)]
    [InlineData("😁", "[^😁]", "", false)]
    [InlineData("𝐀𝟎", @"^\p{Lu}\d$", "", true)]
    [InlineData("𝐀", @"\P{L}", "", false)]
    [InlineData("𝄞", @"^\p{IsMusicalSymbols}$", "", true)]
    [InlineData("𝐀a", @"\ba", "", false)]
    [InlineData("😀a", "(?<=😀)a", "", true)]
    [InlineData("𐐀", "𐐨", "i", true)]
    [InlineData("É", "[é]", "i", true)]
    [InlineData("kés", "\u212AÉ\u017F", "i", true)]
    [InlineData("k", "[\u212A]", "i", true)]
    [InlineData("a", @"\p{Lu}", "i", false)]
    [InlineData("q", "[^Q]", "i", false)]
    [InlineData("Mum", @"(m)u\1", "i", true)]
    [InlineData("b", @"^(a)?\1b$", "", true)]
    [InlineData("aa1", @"^(a)\11$", "", true)]
    [InlineData("_", @"\w", "", false)]
    [InlineData(":-", @"^\i\c$", "", true)]
    [InlineData("a¶", "a$", "", false)]
    [InlineData("a¶", "^$", "m", false)]
    [InlineData("a¶¶b", "^$", "m", true)]
    [InlineData("a b", "a [ ] #note# b", "xc", true)]
    [InlineData("A.(", "a.(", "qi", true)]
    [InlineData("-", "[a-c-]", "", true)]
    [InlineData("a", "a{0,99999999999}", "", true)]
    public void APatternMatchesOrNot(string input, string pattern, string flags, bool matches) =>
        Assert.Equal(matches, Get(pattern, flags).IsMatch(input.Replace('¶', '\n')));

    [Theory]
    [InlineData("a", "g", "FORX0001")]
    [InlineData(@"(a\1)", "", "FORX0002")]
    [InlineData(@"\k<n>(?<n>a)", "", "FORX0002")]
    [InlineData("(?<n>a)(?<n>b)", "", "FORX0002")]
    [InlineData("(?<=a+)b", "", "FORX0002")]
    [InlineData("^*", "", "FORX0002")]
    [InlineData("[z-a]", "", "FORX0002")]
    [InlineData("a}", "", "FORX0002")]
    [InlineData(@"\p{IsNowhere}", "", "FORX0002")]
    [InlineData(@"\p{Cs}", "", "FORX0002")]
    [InlineData("(?i)a", "", "FORX0002")]
    public void AFaultIsReported(string pattern, string flags, string code) =>
        Assert.Equal(code, Assert.Throws<ProcessingException>(() => Get(pattern, flags)).Code.Name);

    [Fact]
    public void EarlierVersionsMayQuantifyAnAnchor() =>
        Assert.True(XPathRegex.Get("a^?b", "", Limits.Default, isVersion4: false).IsMatch("ab"));

    [Fact]
    public void SegmentsMakeUpTheInputAndCountCharacters()
    {
        RegexSegment[] segments = [.. Get("(?<letter>[a-z])([0-9])?", "").Analyze("😀a1b")];
        Assert.Equal([("😀", false), ("a1", true), ("b", true)], segments.Select(part => (part.Text, part.IsMatch)));
        Assert.Equal(("a", "1"), (segments[1].Group("letter"), segments[1].Group(2)));
        Assert.Equal(("", ""), (segments[2].Group(2), segments[2].Group(-1)));
        Assert.Equal((4, 2), (segments[2].Position, segments[2].Groups().Count));
    }

    [Fact]
    public void APatternGivesTheSameAnswersOnceItIsCompiled()
    {
        XPathRegex regex = Get(@"^(\w+) \1$", "");
        for (int i = 0; i < 6000; i++)
            Assert.Equal(i % 2 == 0, regex.IsMatch($"w{i} w{i - (i % 2)}"));
    }

    /// <summary>.NET 10 gets these wrong if they are passed on as they are, interpreted or compiled.</summary>
    [Theory]
    [InlineData("xab", "a()+?b", "x<ab>")]
    [InlineData("ca", "(c?[ab](a{0,2})*?){2}", "ca")]
    [InlineData("bccaa", "(?:[ab]?|b??)*?a+", "bcc<aa>")]
    [InlineData("xb", "(?:a+|){2}b", "x<b>")]
    [InlineData("x1234", "x((a+(:c*)?@)?([0-9]|A){1,4}?:)?", "<x>1234")]
    public void ALoopMayRepeatNothingOrBeReluctant(string input, string pattern, string outline)
    {
        XPathRegex regex = Get(pattern, "");
        for (int i = 0; i < 6000; i++)
            Assert.Equal(outline, MarkMatches(regex, input));
    }

    /// <summary>A pattern is invalid or works, and a letter beyond the BMP acts as one within it.</summary>
    [Fact]
    public void ASurrogatePairActsAsOneCharacter()
    {
        const string Pieces =
            @"a é é . ( ) (a) (é|) (?: (?= (?<= (?<! | * + ? {2} {0,1} [ ] [^ [^é] - \w \W \b \B \1 ^ $";
        Gen<string[]> patterns = Gen.OneOfConst(Pieces.Split(' ')).Array[1, 6];
        int matched = 0;
        Seeded.Check(Gen.Select(patterns, Gen.Char["aé \n"].Array[0, 6], Gen.Char["smi"]), count: 3000, property: test =>
        {
            (string pattern, string input, char flag) = (string.Concat(test.Item1), new string(test.Item2), test.Item3);
            string narrow = Outline(pattern, input, flag);
            Assert.Equal(Widen(narrow), Outline(Widen(pattern), Widen(input), flag));
            matched += narrow.Contains('<') ? 1 : 0;
        });
        Assert.InRange(matched, 100, 3000);

        static string Widen(string text) => text.Replace("é", "𐐨", StringComparison.Ordinal);

        static string Outline(string pattern, string input, char flag) =>
            Sheet.ResultOrError(() => MarkMatches(Get(pattern, $"{flag}"), input));
    }

    [Fact]
    public void NestingIsLimited() => Assert.Contains(
        "expression-nesting",
        Assert.Throws<ProcessingException>(() => Get(new string('(', 1001) + new string(')', 1001), "")).Message);

    [Fact]
    public void TheTimeForAMatchIsLimited()
    {
        XPathRegex regex = XPathRegex.Get("^(a|aa)+$", "", Limits.Default.With(ResourceLimit.RegexSeconds, 1));
        Assert.Contains(
            "regex-seconds",
            Assert.Throws<ProcessingException>(() => regex.IsMatch(new string('a', 200) + "b")).Message);
    }

    private static XPathRegex Get(string pattern, string flags) => XPathRegex.Get(pattern, flags, Limits.Default);

    private static string MarkMatches(XPathRegex regex, string input) =>
        string.Concat(regex.Analyze(input).Select(part => part.IsMatch ? $"<{part.Text}>" : part.Text));
}
