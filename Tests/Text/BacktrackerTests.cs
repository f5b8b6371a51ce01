using System.Text.RegularExpressions;
using XPath.Core.Diagnostics;
using XPath.Core.Text.Regexes;

namespace Tests.Text;

public class BacktrackerTests
{
    private static readonly string[] Singles =
        ["a", "a", "b", "A", ".", "[ab]", "[^a]", @"\w", @"\s", @"[\w-[b]]", @"\n"];

    private static readonly string[] Quantifiers =
        ["", "", "", "", "?", "*", "+", "??", "*?", "+?", "{2}", "{1,2}?", "{0}"];

    [Fact]
    public void EachMatchAndGroupIsThatOfDotNet()
    {
        var random = new Random(1);
        int compared = 0;
        for (int i = 0; i < 6000; i++)
        {
            string pattern = Branches(random, depth: 2);
            var translator = new RegexTranslator(pattern, (RegexFlags)random.Next(8), Limits.Default, withPairs: false);
            if (translator.Program is not { } program)
                continue;
            var model = new Regex(translator.Translation, RegexOptions.CultureInvariant);
            for (int j = 0; j < 8; j++, compared++)
            {
                string input = new(random.GetItems<char>("aaabbA \né", random.Next(9)));
                int from = random.Next(4) == 0 ? random.Next(input.Length + 1) : 0;
                int[] bounds = new int[2 * translator.Groups.Length];
                var backtracker = new Backtracker(program.Steps, input, bounds, int.MaxValue);
                Match expected = model.Match(input, from);
                Assert.True(expected.Success == backtracker.Find(from), $"{pattern} in '{input}'");
                Assert.True(!expected.Success || bounds.SequenceEqual(BoundsOf(expected)), $"{pattern} in '{input}'");
            }
        }
        Assert.InRange(compared, 20_000, int.MaxValue);
    }

    [Theory]
    [InlineData("(a|b)(c)?", 3000)]
    [InlineData("(a|b)(c)?", 400)]
    [InlineData("((?:a|b)+)(c)?", 300)]
    public void DotNetGoesOnWhereTheBudgetEnds(string pattern, int length)
    {
        string input = Repeat("ab", length);
        XPathRegex regex = XPathRegex.Get($"{pattern}x{{0,{length}}}", "", Limits.Default);
        Assert.Equal(input, string.Concat(regex.Analyze(input).Select(segment => segment.Group(1))));
    }

    private static IEnumerable<int> BoundsOf(Match match) => match.Groups.Values.SelectMany<Group, int>(
        group => group.Success ? [group.Index, group.Index + group.Length] : [-1, -1]);

    private static string Branches(Random random, int depth) => string.Join(
        '|', Enumerable.Range(0, 1 + (random.Next(5) / 2)).Select(_ => Pieces(random, depth)));

    private static string Pieces(Random random, int depth) => string.Concat(
        Enumerable.Range(0, random.Next(12) == 0 ? 0 : random.Next(1, 4)).Select(_ => Piece(random, depth)));

    private static string Piece(Random random, int depth) => random.Next(12) switch
    {
        0 => random.Next(2) == 0 ? "^" : "$",
        < 4 when depth > 0 => $"({(random.Next(3) == 0 ? "?:" : "")}{Branches(random, depth - 1)})"
            + Quantifiers[random.Next(10)],
        _ => Singles[random.Next(Singles.Length)] + Quantifiers[random.Next(Quantifiers.Length)],
    };
}
