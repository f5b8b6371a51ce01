using Benchmarks.Engines;
using XPath.Core;

namespace Benchmarks;

/// <summary>Shows that building or walking a value one step at a time takes time in proportion to its size.</summary>
internal static class Scaling
{
    private static readonly int[] Sizes = [20_000, 200_000, 2_000_000];

    /// <summary>Each expression does its operation <c>$n</c> times and returns <c>$n</c>.</summary>
    private static readonly (string Name, string Expression)[] Folds =
    [
        ("map:put", "map:size(fold-left(1 to $n, {}, fn($map, $i) { map:put($map, $i, $i) }))"),
        ("array:append", "array:size(fold-left(1 to $n, [], array:append#2))"),
        ("tail", "$n - count(fold-left(1 to $n, (1 to $n) ! (. * 2), fn($rest) { tail($rest) }))"),
        ("$seq[$i]", "let $seq := (1 to $n) ! (. * 0 + 1) return fold-left(1 to $n, 0, fn($sum, $i) { $sum + $seq[$i] })"),
        ("sequence append", "count(fold-left(1 to $n, (), fn($seq, $i) { $seq, $i }))"),
        ("string concatenation", "string-length(fold-left(1 to $n, '', fn($text) { $text || 'x' }))"),
    ];

    /// <summary>Prints the time of each fold at three sizes. False if one gives a wrong result.</summary>
    public static bool Run(TimeSpan slice)
    {
        Console.WriteLine($"{"milliseconds",-24}{string.Concat(Sizes.Select(size => $"{size,12:N0}"))}{"ratios",12}");
        bool isRight = true;
        foreach ((string name, string expression) in Folds)
        {
            XPathQuery query = XPathQuery.Compile(expression);
            double[] best = Turns.Best(4, Array.ConvertAll(Sizes, Func<double> (size) => () => Time(size)));
            string times = string.Concat(best.Select(time => $"{time * 1e3,12:F1}"));
            Console.WriteLine($"{name,-24}{times}{best[1] / best[0],6:F1}{best[2] / best[1],6:F1}");

            double Time(int size) => new LocalTransformation(_ =>
                isRight &= query.Evaluate(null, new() { Variables = { ["n"] = size } }).ToString() == $"{size}")
                .Time(slice);
        }
        return isRight;
    }
}
