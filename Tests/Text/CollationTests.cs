using System.Globalization;
using CsCheck;
using XPath.Core.Text.Collations;

namespace Tests.Text;

public class CollationTests
{
    private const string Uca = "http://www.w3.org/2013/collation/UCA?";
    private const string Standard = "http://www.w3.org/2005/xpath-functions/collation/";

    [Theory]
    [InlineData(Standard + "codepoint", "\uFFFD", "\U00010000", -1)]
    [InlineData(Standard + "html-ascii-case-insensitive", "HREF", "href", 0)]
    [InlineData(Standard + "html-ascii-case-insensitive", "É", "é", -1)]
    [InlineData(Standard + "html-ascii-case-insensitive", "_", "A", -1)]
    [InlineData(Standard + "unicode-case-insensitive", "ÉTÉ", "été", 0)]
    [InlineData(Uca, "apple", "Banana", -1)]
    [InlineData(Uca + "lang=sv", "ö", "z", 1)]
    [InlineData(Uca + "lang=de", "ö", "z", -1)]
    [InlineData(Uca + "strength=primary", "résumé", "RESUME", 0)]
    [InlineData(Uca + "strength=2", "résumé", "RESUME", 1)]
    [InlineData(Uca + "strength=1;caseLevel=yes", "é", "E", -1)]
    [InlineData(Uca + "caseFirst=upper", "a", "A", 1)]
    [InlineData(Uca + "numeric=yes", "file9", "file10", -1)]
    [InlineData(Uca + "backwards=yes", "côte", "coté", -1)]
    [InlineData(Uca + "lang=fr-CA;backwards=no", "côte", "coté", 1)]
    [InlineData(Uca + "lang=th;alternate=non-ignorable", "a-b", "ab", -1)]
    [InlineData(Uca + "lang=de-x-mine;strength=1", "a", "A", 0)]
    [InlineData(Uca + "alternate=shifted", "e-mail", "email", 0)]
    [InlineData(Uca + "alternate=shifted;strength=4", "e-mail", "email", -1)]
    [InlineData(Uca + "alternate=blanked;strength=4", "e-mail", "email", 0)]
    [InlineData(Uca + "alternate=shifted;maxVariable=space", "e-mail", "email", -1)]
    [InlineData(Uca + "reorder=Grek,Latn", "ω", "a", -1)]
    [InlineData(Uca + "lang=i;reorder=Qqqq;strength=1", "a", "A", 0)]
    [InlineData(Uca + "lang=de-u-co-phonebk", "ä", "ad", 1)]
    [InlineData(Uca + "strength=1;strength=3;colour=red", "a", "A", -1)]
    public void Order(string uri, string left, string right, int expected) =>
        Assert.Equal(expected, Math.Sign(Collation.Find(uri).Compare(left, right)));

    [Theory]
    [InlineData(Uca + "fallback=no;colour=red")]
    [InlineData(Uca + "fallback=no;strength=9")]
    [InlineData("http://www.w3.org/2013/collation/UCAX")]
    public void UnknownCollations(string uri) => Assert.Null(Collation.Find(uri));

    [Fact]
    public void SubstringsSkipWhatTheCollationIgnores()
    {
        Collation collation = Collation.Find(Uca + "lang=en;strength=primary;alternate=blanked");
        Assert.Equal((3, 6), (collation.IndexOf("An E-Mail!", "email", out int length), length));
        Assert.True(collation.StartsWith("(Élan)", "el"));
        Assert.True(collation.EndsWith("(Élan)", "AN"));
        Assert.False(collation.EndsWith("(Élan)", "LA"));
    }

    [Fact]
    public void SubstringsHeedTheCaseLevel()
    {
        Collation collation = Collation.Find(Uca + "strength=primary;caseLevel=yes");
        Assert.Equal(2, collation.IndexOf("éeÉ", "E", out _));
        Assert.False(collation.StartsWith("éE", "E"));
        Assert.False(collation.EndsWith("Ee", "E"));
    }

    [Theory]
    [InlineData(Standard + "unicode-case-insensitive")]
    [InlineData(Uca + "strength=secondary;alternate=shifted;numeric=yes")]
    public void KeysAreOrderedAsTheirStringsAre(string uri)
    {
        Collation collation = Collation.Find(uri);
        Gen<string> words = Gen.String[Gen.Char["aAáb -019İi"], 0, 4];
        Seeded.Check(Gen.Select(words, words), pair => Assert.Equal(
            Math.Sign(collation.Compare(pair.Item1, pair.Item2)),
            Math.Sign(Collation.Codepoint.Compare(collation.KeyOf(pair.Item1), collation.KeyOf(pair.Item2)))));
    }

    [Fact]
    public void SortingAttributesChooseACollation()
    {
        Assert.True(Collation.ForSort(null, null).IsCodepoint);
        Assert.True(Collation.ForSort("en", "upper-first").Compare("A", "a") < 0);
        Assert.True(Collation.ForSort(null, "lower-first").Compare("a", "A") < 0);
    }

    [Theory]
    [InlineData("lang=sv;strength=primary", "A", "a", 0)]
    [InlineData("lang=sv;strength=primary", "ä", "z", 1)]
    [InlineData("strength=secondary", "É", "e", 1)]
    [InlineData("numeric=yes", "9", "10", -1)]
    [InlineData("alternate=shifted", "a-b", "ab", 0)]
    [InlineData("caseFirst=upper", "A", "a", -1)]
    public void ACollationCanDoWithoutTheKeywordsThatWindowsRefuses(string query, string first, string second, int order)
    {
        var tailoring = new UcaTailoring(query);
        (string locale, CompareOptions options) = tailoring.AsOptions().Value;
        Collator collator = Collator.TryOpen(locale, options, tailoring.PutsCapitalsFirst);
        Assert.Equal(order, Math.Sign(collator.Compare(first, second)));
        Assert.Equal(order, Math.Sign(string.CompareOrdinal(collator.KeyOf(first), collator.KeyOf(second))));
        Assert.Null(new UcaTailoring($"{query};backwards=yes").AsOptions());
    }
}
